#include "ship/read_mesh.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/stitch.hpp"

namespace deckplan::ship {
namespace {

using geometry::Mesh;
using geometry::Vector3;

constexpr double widest_crack = 1e-4;  // of the hull's length

Mesh read_triangles(const Tree& tree, const FileAxes& file) {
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

geometry::Box plan_of(const Mesh& mesh) {
    geometry::Box plan;
    for (const auto& triangle : mesh.triangles) {
        for (const std::size_t vertex : triangle) {
            plan = plan.joined(geometry::Point{mesh.vertices[vertex].x, mesh.vertices[vertex].y});
        }
    }
    return plan;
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

}  // namespace

geometry::Solid read_mesh(const Tree& hull, const FileAxes& file, const geometry::Poll& poll) {
    const Location& where = hull["mesh"].location();
    Mesh mesh = read_triangles(hull["mesh"], file);
    const geometry::Box plan = plan_of(mesh);
    const double crack = widest_crack * plan.length();
    const bool one_sided = std::min(std::abs(plan.y0), std::abs(plan.y1)) <= crack;

    const Tree* stated = hull.find("half");
    const bool half = stated != nullptr ? stated->boolean() : one_sided && open_at_centre(mesh, crack, poll);
    if (half ? !one_sided : stated == nullptr && std::abs(plan.centre().y) > 0.02 * plan.width()) {
        throw BadInput(
            where,
            fmt::format(
                R"(the mesh reaches from y = {:.3f} to {:.3f} m, so it is not {}; set "axes" or "origin" )"
                R"(to put its centreline at y = 0, or say with "half" whether to mirror it)",
                plan.y0, plan.y1, half ? "one side of a hull" : "centred"));
    }
    if (half || !one_sided) {
        drop_centre_plane(mesh, crack / 1000);
    }
    if (half) {
        mirror(mesh, crack / 1000);
    }
    geometry::stitch(mesh, crack, poll);
    geometry::Solid solid = geometry::make_solid(std::move(mesh), poll);
    if (const auto& at = solid.tangle) {
        throw BadInput(
            where,
            fmt::format(
                "the surface has no clear inside near x = {:.2f}, y = {:.2f}, z = {:.2f} m; export the "
                "outer shell alone, with no inner decks or bulkheads",
                at->x, at->y, at->z));
    }
    return solid;
}

}  // namespace deckplan::ship
