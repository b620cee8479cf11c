#include "ship/read_hull.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ship/fields.hpp"
#include "ship/read_mesh.hpp"
#include "ship/read_sections.hpp"

namespace deckplan::ship {
namespace {

geometry::Mesh read_waterline(const Tree& waterline, double depth) {
    const auto points = read_points(waterline);
    double area = 0;
    for (std::size_t k = 0; k < points.size(); ++k) {
        const Location& place = waterline.children()[k].location();
        if (points[k].y < 0) {
            throw BadInput(place,
                           fmt::format("the half-breadth is {:g}; it must be 0 m or more", points[k].y));
        }
        if (k > 0 && points[k].x < points[k - 1].x) {
            throw BadInput(place,
                           fmt::format("x falls from {:g} to {:g}; list the waterline from aft forward",
                                       points[k - 1].x, points[k].x));
        }
        area += k > 0 ? (points[k].x - points[k - 1].x) * (points[k].y + points[k - 1].y) : 0;
    }
    if (area < 1e-6) {
        throw BadInput(waterline.location(),
                       "the waterline has no area; it needs two or more [x, half-breadth] points");
    }
    return wall_sided_mesh(points, depth);
}

constexpr std::array forms{"waterline", "offsets", "mesh", "bonjean"};

geometry::Solid read_form(const Tree& hull, const std::string& form, const geometry::Poll& poll) {
    const FileAxes file = read_file_axes(hull);
    if (form != "mesh" && hull.find("half") != nullptr) {
        throw BadInput(hull["half"].location(), R"("half" is only for a "mesh")");
    }
    if (form == "waterline") {
        if (hull.find("depth") == nullptr) {
            throw BadInput(hull.location(), R"(a hull with a "waterline" needs "depth")");
        }
        if (file.to_ship(1, 2, 3) != Vector3{1, 2, 3}) {
            throw BadInput(
                hull.location(),
                R"(a "waterline" is in metres and the ship's axes; leave out "units", "axes" and "origin")");
        }
        return {read_waterline(hull[form], hull["depth"].number())};
    }
    if (form == "mesh") {
        return read_mesh(hull, file, poll);
    }
    const auto stations = form == "offsets" ? read_offsets(hull[form], file) : read_bonjean(hull[form], file);
    if (stations.size() < 2) {
        throw BadInput(hull[form].location(),
                       fmt::format(R"("{}" has {} stations; it needs two or more)", form, stations.size()));
    }
    return {loft(stations)};
}

/// The top of the hull amidships.
double midship_depth(const Hull& hull) {
    const double x = (hull.least().x + hull.most().x) / 2;
    double top = hull.least().z;
    for (std::size_t index = 0; index < hull.mesh().triangles.size(); ++index) {
        const WetPart aft = wet_part(hull.triangle(index), {{1, 0, 0}, x});
        top = aft.cut ? std::max({top, aft.enters.z, aft.leaves.z}) : top;
    }
    return top;
}

}  // namespace

Field hull_field() {
    Field hull{
        .name = "hull",
        .type = Field::Type::map,
        .doc =
            "The hull, as one of `waterline`, `offsets`, `mesh` and `bonjean`. Without one there is no "
            "stability constraint, `lcg_offset` or `bending_moment`.",
        .fields = {
            {.name = "waterline",
             .type = Field::Type::points,
             .doc = "A wall-sided hull, as [x, half-breadth] from aft forward.",
             .unit = "m"},
            {.name = "offsets",
             .doc = "Half-breadths: a grid with x down its first column and z along its header, or the "
                    "columns x, y and z.",
             .file = true},
            {.name = "mesh",
             .type = Field::Type::map,
             .doc = "The outer shell, as an STL or OBJ file.",
             .file = true,
             .fields =
                 {{.name = "vertices", .doc = "Rows of x, y and z.", .required = true},
                  {.name = "triangles", .doc = "Rows of three vertex indices, from 0.", .required = true}}},
            {.name = "bonjean",
             .doc = "Immersed section areas, in a grid like that of `offsets`.",
             .file = true},
            {.name = "half",
             .type = Field::Type::boolean,
             .doc = "The mesh is one side, to be mirrored. By default, if it is open along the centreline."},
            size_field("depth",
                       "From the baseline to the deck at side. A `waterline` needs it; otherwise it is by "
                       "default the hull's top amidships."),
            {.name = "perpendiculars",
             .type = Field::Type::list,
             .doc = "The aft and the forward x at which draughts are read. By default, the hull's ends.",
             .fields = {coordinate_field("", "")}},
        }};
    std::ranges::move(file_axes_fields(), std::back_inserter(hull.fields));
    return hull;
}

void read_hull(const Tree& hull, Ship& ship, const geometry::Poll& poll) {
    const auto is_given = [&](const char* form) { return hull.find(form) != nullptr; };
    if (std::ranges::count_if(forms, is_given) != 1) {
        throw BadInput(hull.location(),
                       R"(a hull needs exactly one of "waterline", "offsets", "mesh" and "bonjean")");
    }
    const char* form = *std::ranges::find_if(forms, is_given);
    ship.hull_location = hull[form].location();
    geometry::Solid solid = read_form(hull, form, poll);
    if (!solid.mesh.triangles.empty()) {
        ship.hull = std::make_shared<const Hull>(std::move(solid.mesh), poll);
    }
    if (!ship.hull || !(ship.hull->volume() > 1e-9)) {
        throw BadInput(ship.hull_location, "the hull encloses no volume");
    }
    if (const double size = std::sqrt(
            std::max(dot(ship.hull->least(), ship.hull->least()), dot(ship.hull->most(), ship.hull->most())));
        size > 2000) {
        throw BadInput(
            ship.hull_location,
            fmt::format(R"(the hull reaches {:.0f} m from the origin; if it is not in metres, set "units")",
                        size));
    }
    for (const auto& rim : solid.rims) {
        ship.openings.insert(ship.openings.end(), rim.begin(), rim.end());
    }
    ship.depth = number_or(hull, "depth", midship_depth(*ship.hull));
    if (ship.depth <= 0) {
        throw BadInput(ship.hull_location,
                       R"(the hull lies below the baseline; set "origin" to put its keel at z = 0)");
    }
    ship.aft_perpendicular = ship.hull->least().x;
    ship.fwd_perpendicular = ship.hull->most().x;
    if (const Tree* given = hull.find("perpendiculars")) {
        const auto ends = given->children();
        if (ends.size() != 2 || ends[0].number() >= ends[1].number()) {
            throw BadInput(given->location(),
                           "\"perpendiculars\" must be two values of x, the aft one first");
        }
        ship.aft_perpendicular = ends[0].number();
        ship.fwd_perpendicular = ends[1].number();
    }
}

}  // namespace deckplan::ship
