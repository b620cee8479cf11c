#include "ship/input/read_mesh.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/mesh/plugs.hpp"
#include "geometry/mesh/solid.hpp"
#include "geometry/mesh/stitch.hpp"
#include "geometry/mesh/wells.hpp"
#include "schema/fields.hpp"
#include "ship/input/main_deck.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

using geometry::Mesh;
using geometry::Vector3;

constexpr double widest_crack = 1e-4;     // of the hull's length
constexpr double longest_plug = 0.25;     // around it, of the hull's length
constexpr double widest_siding = 0.01;    // of the half-breadth
constexpr double longest_transom = 0.05;  // from its foot to its top, of the hull's length
constexpr double least_well = 2e-3;       // of the volume of the box around the hull's lower part

const Tree& triangles_of(const Tree& hull) {
    return hull[hull.find("surface") != nullptr ? "surface" : "mesh"];
}

/// The box around the lowest part of a mesh, which is hull whatever stands on it: a twentieth of its length
/// high, or half of its height if that is less.
geometry::Bounds lower_part(const Mesh& mesh, const geometry::Box& plan) {
    const geometry::Bounds all = bounds_of(mesh.triangles, mesh.vertices);
    const double top = all.least.z + std::min((all.most.z - all.least.z) / 2, plan.length() / 20);
    const geometry::Box lower = plan_below(mesh, top);
    return {{lower.x0, lower.y0, all.least.z}, {lower.x1, lower.y1, top}};
}

/// Faces in the centre plane close a half, or are a fin with no thickness.
void drop_centre_plane(Mesh& mesh, double tolerance) {
    const auto on_plane = [&](std::size_t vertex) { return std::abs(mesh.vertices[vertex].y) <= tolerance; };
    std::erase_if(mesh.triangles,
                  [&](const auto& triangle) { return std::ranges::all_of(triangle, on_plane); });
}

void mirror(Mesh& mesh, double tolerance) {
    const auto count = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::size_t k = 0; k < count; ++k) {
        Vector3& vertex = mesh.vertices[k];
        vertex.y = std::abs(vertex.y) <= tolerance ? 0 : vertex.y;
        mesh.vertices.push_back({vertex.x, -vertex.y, vertex.z});
    }
    for (std::size_t k = 0, end = mesh.triangles.size(); k < end; ++k) {
        const auto [a, b, c] = mesh.triangles[k];
        mesh.triangles.push_back({a + count, c + count, b + count});
    }
}

/// Whether the surface is open along the centre plane in the lower half of its height, as only a half hull
/// is.
bool open_at_centre(Mesh mesh, double crack, const geometry::Poll& poll) {
    geometry::stitch(mesh, crack, poll);
    const auto [lowest, highest] = std::ranges::minmax(mesh.vertices, {}, &Vector3::z);
    const double middle = (lowest.z + highest.z) / 2;
    bool open = false;
    geometry::for_each_edge(geometry::sorted_sides(mesh), [&](auto sides) {
        const Vector3& end = mesh.vertices[sides[0].low];
        open = open || (sides.size() == 1 && std::abs(end.y) <= crack && end.z < middle);
    });
    return open;
}

/// A fin with no thickness goes; a wall that happens to stand on the centreline stays.
void drop_centre_fins(Mesh& mesh, double tolerance) {
    Mesh without = mesh;
    drop_centre_plane(without, tolerance);
    if (without.triangles.size() < mesh.triangles.size() &&
        count_odd_edges(without) <= count_odd_edges(mesh)) {
        mesh = std::move(without);
    }
}

/// The surfaces of a half hull often stop at the side of the stem and keel, or pass the centre plane a
/// little.
void draw_edges_to_centre(Mesh& mesh, const geometry::Box& plan, const geometry::Poll& poll) {
    const double siding = widest_siding * std::max(std::abs(plan.y0), std::abs(plan.y1));
    if (std::min(std::abs(plan.y0), std::abs(plan.y1)) > siding) {
        return;
    }
    geometry::stitch(mesh, widest_crack * plan.length(), poll);
    geometry::for_each_edge(geometry::sorted_sides(mesh), [&](auto sides) {
        for (const std::uint32_t end : {sides[0].low, sides[0].high}) {
            double& y = mesh.vertices[end].y;
            y = sides.size() == 1 && std::abs(y) <= siding ? 0 : y;
        }
    });
    const double side = plan.y0 + plan.y1;
    for (Vector3& vertex : mesh.vertices) {
        vertex.y = vertex.y * side < 0 ? 0 : vertex.y;
    }
}

/// Lines plans leave the transom open. Its cover is watertight up to its top.
void shut_open_ends(const Tree& hull, const geometry::Box& plan, HullSurface& surface) {
    const double keel = bounds_of(surface.mesh.triangles, surface.mesh.vertices).least.z;
    const double depth = surface.deck_at_side.value_or(keel);
    for (const double end : {plan.x0, plan.x1}) {
        std::vector<Vector3*> rim;
        for (Vector3& point : surface.openings) {
            if (std::abs(point.x - end) <= longest_transom * plan.length()) {
                rim.push_back(&point);
            }
        }
        if (rim.empty()) {
            continue;
        }
        const Vector3* foot = *std::ranges::min_element(rim, {}, &Vector3::z);
        const Vector3* head = *std::ranges::max_element(rim, {}, &Vector3::z);
        const double top = std::min(head->z, depth);
        if (foot->z < top - 0.1 * (depth - keel)) {
            surface.warnings.push_back(
                {triangles_of(hull).location(),
                 fmt::format(
                     R"(the surfaces are open at x = {:.4g} m, down to z = {:.3g} m; that end is taken as )"
                     R"(shut up to z = {:.3g} m, and "watertight_to" settles that height)",
                     foot->x, foot->z, top)});
            for (Vector3* point : rim) {
                point->z = std::max(point->z, top);
            }
        }
    }
}

bool is_centred(double starboard, double port) {
    return std::abs(starboard + port) / 2 <= 0.02 * (port - starboard);
}

/// Low holes must be shut for the ship to float at all. Those higher up may be open, so they count as such.
void account_for_plugs(const Tree& hull, std::span<const geometry::Plug> plugs, double half_depth,
                       HullSurface& surface) {
    const double shut_below = number_or(hull, "watertight_to", half_depth);
    std::vector<const geometry::Plug*> shut;
    for (const geometry::Plug& plug : plugs) {
        if (plug.rim[0].z < shut_below) {
            shut.push_back(&plug);
        } else {
            std::ranges::copy(plug.rim, std::back_inserter(surface.openings));
        }
    }
    if (!shut.empty() && hull.find("watertight_to") == nullptr) {
        const Vector3& at = shut[0]->rim[0];
        surface.warnings.push_back(
            {triangles_of(hull).location(),
             fmt::format(
                 R"(a hole {:.3g} m wide leads through the plating at x = {:.4g}, y = {:.4g}, z = {:.4g} m{}; )"
                 R"(such holes are taken as shut below z = {:.4g} m, and "watertight_to" settles that height)",
                 shut[0]->width, at.x, at.y, at.z,
                 shut.size() > 1 ? fmt::format(", as do {} more", shut.size() - 1) : "", shut_below)});
    }
}

void make_wells_dry(const Tree& hull, const geometry::Bounds& lower, HullSurface& surface,
                    const geometry::Poll& poll) {
    const Vector3 size = lower.most - lower.least;
    const auto plugs = plug_holes(surface.mesh, longest_plug * size.x, poll);
    const auto wells = fill_wells(surface.mesh, least_well * size.x * size.y * size.z, poll);
    for (const geometry::Well& well : wells) {
        std::ranges::copy(well.rim, std::back_inserter(surface.openings));
    }
    const double keel = lower.least.z;
    const double found = surface.deck_at_side.value_or(keel);
    const double covered = wells.empty() ? found : depth_at_side(surface.mesh);
    // The floor of a shallow well is a deck within bulwarks; that of a deep one is the bottom of an open
    // hull.
    const double depth = found - keel > 0.6 * (covered - keel) ? found : covered;
    surface.deck_at_side = depth;
    account_for_plugs(hull, plugs, (keel + depth) / 2, surface);
}

/// A hole in the bottom, or a slit, lets the sea into a hull with thick plating, and only the plating is left
/// to float.
void check_inside_is_dry(const Tree& hull, double z, double widest_leak, HullSurface& surface) {
    double outer = 0;
    double inner = 0;
    for (const geometry::Ring& ring : geometry::grown(section(surface.mesh, z), widest_leak / 2)) {
        const double area = geometry::signed_area(ring);
        (area > 0 ? outer : inner) += std::abs(area);
    }
    if (inner > outer / 2 && hull.find("wells") == nullptr) {
        surface.warnings.push_back(
            {triangles_of(hull).location(),
             fmt::format("at z = {:.3g} m, {:.0f}% of the hull's inside is open to the sea, and gives no "
                         R"(buoyancy; close the leak in the mesh, or confirm it with "wells: draining")",
                         z, 100 * inner / outer)});
    }
}

}  // namespace

Field mesh_field(std::string doc) {
    return {
        .name = "mesh",
        .type = Field::Type::map,
        .doc = std::move(doc),
        .file = true,
        .fields = {{.name = "vertices", .doc = "Rows of x, y and z.", .required = true},
                   {.name = "triangles", .doc = "Rows of three vertex indices, from 0.", .required = true},
                   distance_field("tolerance", "That to which an IGES or STEP file has been meshed.")}};
}

Mesh read_triangles(const Tree& tree, const FileAxes& file) {
    if (file.units && tree.find("tolerance") != nullptr) {
        throw BadInput(*file.units, R"(an IGES or STEP file has its own unit; leave out "units")");
    }
    Mesh mesh;
    const auto coordinates = read_triples(tree["vertices"], R"("vertices")");
    for (std::size_t k = 0; k < coordinates.size(); k += 3) {
        mesh.vertices.push_back(file.to_ship(coordinates[k], coordinates[k + 1], coordinates[k + 2]));
    }
    const auto corners = read_triples(tree["triangles"], R"("triangles")");
    mesh.triangles.resize(corners.size() / 3);
    for (std::size_t k = 0; k < corners.size(); ++k) {
        if (corners[k] < 0 || corners[k] >= static_cast<double>(mesh.vertices.size()) ||
            corners[k] != std::floor(corners[k])) {
            throw BadInput(tree["triangles"].location(),
                           fmt::format("triangle {} has the corner {:g}, but there are {} vertices, from 0",
                                       k / 3, corners[k], mesh.vertices.size()));
        }
        mesh.triangles[k / 3][k % 3] = static_cast<std::uint32_t>(corners[k]);
    }
    if (mesh.triangles.empty()) {
        throw BadInput(tree.location(), "the mesh has no triangles");
    }
    return mesh;
}

HullSurface read_mesh(const Tree& hull, const FileAxes& file, const geometry::Poll& poll) {
    const Location& where = triangles_of(hull).location();
    Mesh mesh = read_triangles(triangles_of(hull), file);
    const bool is_surface = triangles_of(hull).find("tolerance") != nullptr;
    if (is_surface) {
        draw_edges_to_centre(mesh, plan_below(mesh, geometry::infinity), poll);
    }
    const geometry::Box plan = plan_below(mesh, geometry::infinity);
    const geometry::Bounds lower = lower_part(mesh, plan);
    const double crack = widest_crack * plan.length();
    const bool one_sided = std::min(std::abs(plan.y0), std::abs(plan.y1)) <= crack;

    const Tree* stated = hull.find("half");
    const bool half = stated != nullptr ? stated->boolean() : one_sided && open_at_centre(mesh, crack, poll);
    const bool centred = is_centred(plan.y0, plan.y1) || is_centred(lower.least.y, lower.most.y);
    if (half ? !one_sided : stated == nullptr && !centred) {
        throw BadInput(
            where,
            fmt::format(
                R"(the mesh reaches from y = {:.3f} to {:.3f} m, so it is not {}; set "axes" or "origin" )"
                R"(to put its centreline at y = 0, or say with "half" whether to mirror it)",
                plan.y0, plan.y1, half ? "one side of a hull" : "centred"));
    }
    if (half) {
        drop_centre_plane(mesh, crack / 1000);
        mirror(mesh, crack / 1000);
    }
    geometry::stitch(mesh, crack, poll);
    if (!half && !one_sided) {
        drop_centre_fins(mesh, crack / 1000);
    }
    geometry::Solid solid = geometry::make_solid(std::move(mesh), crack, poll);
    if (const auto& at = solid.tangle) {
        throw BadInput(
            where,
            fmt::format(
                "the surface has no clear inside near x = {:.2f}, y = {:.2f}, z = {:.2f} m; export the "
                "outer shell alone, with no inner decks or bulkheads",
                at->x, at->y, at->z));
    }
    HullSurface surface{std::move(solid.mesh), std::move(solid.rims)};
    for (Vector3& rim : surface.openings) {
        rim.z = std::max(rim.z, number_or(hull, "watertight_to", rim.z));
    }
    if (!surface.mesh.triangles.empty()) {
        surface.deck_at_side = depth_at_side(surface.mesh);
        if (is_surface && hull.find("watertight_to") == nullptr) {
            shut_open_ends(hull, plan, surface);
        }
        if (const Tree* wells = hull.find("wells"); wells == nullptr || wells->text() == "dry") {
            make_wells_dry(hull, lower, surface, poll);
        }
        check_inside_is_dry(hull, lower.most.z, plan.length() / 200, surface);
    }
    return surface;
}

}  // namespace deckplan::ship
