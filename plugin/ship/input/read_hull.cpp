#include "ship/input/read_hull.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/fields.hpp"
#include "ship/input/main_deck.hpp"
#include "ship/input/read_ghs.hpp"
#include "ship/input/read_mesh.hpp"
#include "ship/input/read_sections.hpp"

namespace deckplan::ship {

using namespace schema;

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

constexpr std::array forms{"waterline", "offsets", "mesh", "surface", "ghs", "bonjean"};

void refuse_keys_of_other_forms(const Tree& hull, const std::string& form) {
    const auto only_for = [&](std::string_view own_forms, std::initializer_list<const char*> keys) {
        for (const char* key : keys) {
            if (hull.find(key) != nullptr && own_forms.find(in_quotes(form)) == std::string_view::npos) {
                throw BadInput(hull[key].location(), fmt::format(R"("{}" is only for {})", key, own_forms));
            }
        }
    };
    only_for(R"(a "mesh" or a "surface")", {"half", "wells", "watertight_to"});
    only_for(R"(a "mesh", a "surface" or "ghs")", {"scale"});
    only_for(R"("ghs")", {"critical_points"});
    only_for(R"("offsets" and "bonjean")",
             {"rows", "station_spacing", "waterline_spacing", "demihull_spacing"});
}

HullSurface read_form(const Tree& hull, const std::string& form, const geometry::Poll& poll) {
    const FileAxes file = read_file_axes(hull);
    refuse_keys_of_other_forms(hull, form);
    if (form == "ghs") {
        if (file.units || file.axes != decltype(file.axes){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}) {
            throw BadInput(hull.location(),
                           R"(a GHS file has its own unit and axes; leave out "units" and "axes")");
        }
        return read_ghs_hull(hull, poll);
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
    if (form == "mesh" || form == "surface") {
        return read_mesh(hull, file, poll);
    }
    HullSurface surface;
    const auto stations = (form == "offsets" ? read_offsets : read_bonjean)(hull, file, surface.warnings);
    if (stations.size() < 2) {
        throw BadInput(hull[form].location(),
                       fmt::format(R"("{}" has {} stations; it needs two or more)", form, stations.size()));
    }
    surface.mesh = loft(stations);
    if (const Tree* spacing = hull.find("demihull_spacing")) {
        if (const double beam = 2 * bounds_of(surface.mesh.triangles, surface.mesh.vertices).most.y;
            spacing->number() < beam) {
            throw BadInput(spacing->location(),
                           fmt::format(R"("demihull_spacing" is {:g} m, but each hull is {:g} m wide)",
                                       spacing->number(), beam));
        }
        surface.mesh = side_by_side(surface.mesh, spacing->number());
    }
    return surface;
}

/// The stated depth, or that of the hull proper.
void find_depth(const Tree& hull, std::optional<double> deck_at_side, Ship& ship) {
    const bool is_mesh = deck_at_side.has_value();
    const double top = top_amidships(ship.hull->mesh());
    const double at_side = deck_at_side.value_or(top);
    const double height = at_side - ship.hull->least().z;
    ship.depth = number_or(hull, "depth", at_side);
    if (ship.depth > ship.hull->most().z + 0.03 * height) {
        ship.warnings.push_back(
            {hull["depth"].location(),
             fmt::format(
                 R"("depth" is {:g} m, but the hull ends at z = {:.4g} m; freeboard is measured to "depth", so it comes out too large)",
                 ship.depth, ship.hull->most().z)});
    }
    // A stated depth is rounded, and must not lift the decks' outlines to those of the deckhouses.
    const bool is_just_above = is_mesh && ship.depth > at_side && ship.depth < at_side + 0.03 * height;
    ship.deck_level = std::min(is_just_above ? at_side : ship.depth, ship.hull->most().z) -
                      (is_mesh ? 1e-6 * height : 1e-9);
    if (hull.find("depth") == nullptr && top > at_side + 0.1 * height) {
        ship.warnings.push_back(
            {ship.hull_location,
             fmt::format(
                 R"(the mesh rises to z = {:.2f} m amidships, but its depth is taken at the deck at side, )"
                 R"(z = {:.2f} m; "depth" settles that. All above it counts as watertight for the GZ curve)",
                 top, at_side)});
    }
}

void check_keel(Ship& ship) {
    const double keel = ship.hull->least().z;
    const double height = ship.depth - keel;
    if (keel > 0.02 * height || keel < -0.3 * height) {
        ship.warnings.push_back(
            {ship.hull_location,
             fmt::format(
                 R"(the keel is at z = {:.3g} m, but draughts and heights count from z = 0; if the keel )"
                 R"(should be on the baseline, {} the z of "origin" by {:.3g} m)",
                 keel, keel > 0 ? "lower" : "raise", std::abs(keel))});
    }
}

void find_perpendiculars(const Tree& hull, bool is_mesh, Ship& ship) {
    // A raked stem belongs to the hull's length, and a jib far over its end does not.
    const geometry::Box& plan = ship.hull_plan;
    const double overhang = 0.05 * plan.length();
    const double aft = ship.hull->least().x;
    const double fwd = ship.hull->most().x;
    ship.aft_perpendicular = is_mesh && aft < plan.x0 - overhang ? plan.x0 : aft;
    ship.fwd_perpendicular = is_mesh && fwd > plan.x1 + overhang ? plan.x1 : fwd;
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

}  // namespace

Field hull_field() {
    Field surface = mesh_field("Its surfaces or solids, as an IGES or STEP file. This needs the CAD module.");
    surface.name = "surface";
    Field hull{
        .name = "hull",
        .type = Field::Type::map,
        .doc =
            "The hull, as one of `waterline`, `offsets`, `mesh`, `surface`, `ghs` and `bonjean`. Without one "
            "there is no stability constraint, `lcg_offset` or `bending_moment`.",
        .fields = {
            {.name = "waterline",
             .type = Field::Type::points,
             .doc = "A wall-sided hull, as [x, half-breadth] from aft forward.",
             .unit = "m"},
            {.name = "offsets",
             .doc = "Half-breadths: a grid with x down its first column and z along its header, or the "
                    "columns x, y and z.",
             .file = true},
            mesh_field("The ship's surface or solid, as an STL or OBJ file."),
            std::move(surface),
            {.name = "bonjean",
             .doc = "Immersed section areas, in a grid like that of `offsets`.",
             .file = true},
            {.name = "rows",
             .type = Field::Type::text,
             .doc = "What the rows of a grid are. By default, what its corner or its labels say, or else "
                    "stations.",
             .choices = {"stations", "waterlines"}},
            size_field("station_spacing",
                       "For a table that numbers its stations: x is the number times this."),
            size_field("waterline_spacing", "Likewise for its waterlines and z."),
            size_field("demihull_spacing",
                       "The table is of one hull of a catamaran, whose centrelines are this far apart."),
            {.name = "half",
             .type = Field::Type::boolean,
             .doc = "The mesh is one side, to be mirrored. By default, if it is open along the centreline."},
            {.name = "wells",
             .type = Field::Type::text,
             .doc =
                 "The holds and wells of a mesh that are open to the sky. By default they are `dry`: buoyant "
                 "until their rim dips. Those that are `draining` give no buoyancy, and flood nothing.",
             .choices = {"dry", "draining"}},
            coordinate_field(
                "watertight_to",
                "Holes, such as an open transom, are shut below this height, and are openings above it. By "
                "default, only small holes through thick plating are shut, up to half the depth."),
            number_field("scale",
                         "Multiplies a `mesh`, `surface` or `ghs` of a model, before `origin` is applied.",
                         1e-6, 1e6),
            size_field("depth",
                       "From the baseline to the deck at side. A `waterline` needs it; otherwise it is by "
                       "default found amidships, without masts and deckhouses."),
            {.name = "perpendiculars",
             .type = Field::Type::list,
             .doc = "The aft and the forward x at which draughts are read. By default, the hull's ends.",
             .fields = {coordinate_field("", "")}},
        }};
    std::ranges::move(ghs_fields(), std::back_inserter(hull.fields));
    std::ranges::move(file_axes_fields(), std::back_inserter(hull.fields));
    return hull;
}

void read_hull(const Tree& hull, Ship& ship, const geometry::Poll& poll) {
    const auto is_given = [&](const char* form) { return hull.find(form) != nullptr; };
    if (std::ranges::count_if(forms, is_given) != 1) {
        throw BadInput(
            hull.location(),
            R"(a hull needs exactly one of "waterline", "offsets", "mesh", "surface", "ghs" and "bonjean")");
    }
    const char* form = *std::ranges::find_if(forms, is_given);
    ship.hull_location = hull[form].location();
    HullSurface surface = read_form(hull, form, poll);
    if (!surface.mesh.triangles.empty()) {
        ship.hull = std::make_shared<const Hull>(std::move(surface.mesh), poll);
    }
    if (!ship.hull || !(ship.hull->volume() > 1e-9)) {
        throw BadInput(ship.hull_location, "the hull encloses no volume");
    }
    if (const double size = std::sqrt(
            std::max(dot(ship.hull->least(), ship.hull->least()), dot(ship.hull->most(), ship.hull->most())));
        size > 2000) {
        throw BadInput(
            ship.hull_location,
            fmt::format(R"(the hull reaches {:.0f} m from the origin; if it is not in metres, set "{}")",
                        size, is_given("surface") || is_given("ghs") ? "scale" : "units"));
    }
    ship.openings = std::move(surface.openings);
    ship.warnings = std::move(surface.warnings);
    find_depth(hull, surface.deck_at_side, ship);
    if (ship.depth <= 0) {
        throw BadInput(ship.hull_location,
                       R"(the hull lies below the baseline; set "origin" to put its keel at z = 0)");
    }
    ship.hull_plan = plan_below(ship.hull->mesh(), ship.deck_level);
    if (!(ship.hull_plan.length() > 0)) {
        throw BadInput(
            ship.hull_location,
            fmt::format(R"(the keel is at z = {:.3g} m, above the "depth"; set "origin" to put it at z = 0)",
                        ship.hull->least().z));
    }
    check_keel(ship);
    find_perpendiculars(hull, surface.deck_at_side.has_value(), ship);
}

}  // namespace deckplan::ship
