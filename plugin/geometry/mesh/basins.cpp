#include "geometry/mesh/basins.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/mesh/disjoint_sets.hpp"

namespace deckplan::geometry {
namespace {

/// Whether the surface faces up at a vertex that has no lower neighbour, by the sense of its section just
/// above there.
bool is_pit(const Mesh& mesh, const Fans& fans, std::uint32_t vertex) {
    double area = 0;
    for (const std::uint32_t index : fans.at(vertex)) {
        const Triangle corners = starting_at(mesh.triangles[index], vertex);
        const Vector3 a = mesh.vertices[corners[1]] - mesh.vertices[vertex];
        const Vector3 b = mesh.vertices[corners[2]] - mesh.vertices[vertex];
        area += cross(a, b).z / ((a.z + 1e-6) * (b.z + 1e-6));
    }
    return area > 0;
}

}  // namespace

Fans::Fans(const Mesh& mesh) : ends_(mesh.vertices.size()), triangles_(3 * mesh.triangles.size()) {
    for (const Triangle& triangle : mesh.triangles) {
        std::ranges::for_each(triangle, [&](std::uint32_t vertex) { ++ends_[vertex]; });
    }
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), std::size_t{0});
    for (std::uint32_t index = 0; index < mesh.triangles.size(); ++index) {
        for (const std::uint32_t vertex : mesh.triangles[index]) {
            triangles_[ends_[vertex]++] = index;
        }
    }
}

// As a level rises, the surface below it falls into parts, which join one by one. A part is a basin if its
// lowest point is a pit. It spills when it joins a deeper part that is no basin.
std::vector<Basin> basins_of(const Mesh& mesh, const Fans& fans) {
    std::vector<std::uint32_t> upward(mesh.vertices.size());
    std::iota(upward.begin(), upward.end(), 0);
    const auto rank = [&](std::uint32_t vertex) { return rank_of(mesh, vertex); };
    std::ranges::sort(upward, {}, rank);
    DisjointSets parts(mesh.vertices.size());  // the root of each is its lowest vertex
    std::vector<Basin> basins;
    for (const std::uint32_t vertex : upward) {
        const double level = mesh.vertices[vertex].z;
        for (const std::uint32_t index : fans.at(vertex)) {
            for (const std::uint32_t neighbour : mesh.triangles[index]) {
                const std::uint32_t one = parts.root_of(vertex);
                const std::uint32_t other = parts.root_of(neighbour);
                if (one == other || rank(neighbour) > rank(vertex)) {
                    continue;
                }
                const auto [deeper, shallower] = std::ranges::minmax({one, other}, {}, rank);
                if (mesh.vertices[shallower].z < level && is_pit(mesh, fans, shallower) &&
                    !is_pit(mesh, fans, deeper)) {
                    basins.push_back({shallower, vertex, level});
                }
                parts.join(deeper, shallower);
            }
        }
    }
    return basins;
}

}  // namespace deckplan::geometry
