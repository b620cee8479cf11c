#include "geometry/mesh/mesh.hpp"

#include <map>
#include <numbers>
#include <utility>

namespace deckplan::geometry {

void append(Mesh& mesh, const Mesh& more) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
    for (const auto& [a, b, c] : more.triangles) {
        mesh.triangles.push_back({first + a, first + b, first + c});
    }
}

Bounds bounds_of(std::span<const Triangle> triangles, std::span<const Vector3> vertices) {
    Bounds bounds;
    for (const Triangle& triangle : triangles) {
        std::ranges::for_each(triangle, [&](std::uint32_t vertex) { bounds.add(vertices[vertex]); });
    }
    return bounds;
}

double volume_of(std::span<const Triangle> triangles, std::span<const Vector3> vertices) {
    double sum = 0;
    for (const auto& [a, b, c] : triangles) {
        const Vector3& origin = vertices[triangles[0][0]];
        sum += dot(vertices[a] - origin, cross(vertices[b] - origin, vertices[c] - origin));
    }
    return sum / 6;
}

// By the solid angle of the surface (Van Oosterom and Strackee 1983).
bool encloses(std::span<const Triangle> triangles, std::span<const Vector3> vertices, const Vector3& point) {
    double angle = 0;
    for (const Triangle& triangle : triangles) {
        const Vector3 a = normalised(vertices[triangle[0]] - point);
        const Vector3 b = normalised(vertices[triangle[1]] - point);
        const Vector3 c = normalised(vertices[triangle[2]] - point);
        angle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return std::abs(angle) > 2 * std::numbers::pi;
}

std::vector<Ring> section(const Mesh& mesh, double z) {
    // The outline enters each triangle through one edge and leaves through another. An edge is named by
    // its lower and its upper vertex, so that pieces join exactly.
    using Edge = std::pair<std::uint32_t, std::uint32_t>;
    std::multimap<Edge, Edge> next;
    for (const auto& triangle : mesh.triangles) {
        Edge rising;
        Edge falling;
        bool cut = false;
        for (std::size_t k = 0; k < 3; ++k) {
            const std::uint32_t from = triangle[k];
            const std::uint32_t to = triangle[(k + 1) % 3];
            const bool from_above = mesh.vertices[from].z > z;
            if (from_above != (mesh.vertices[to].z > z)) {
                (from_above ? falling : rising) = from_above ? Edge{to, from} : Edge{from, to};
                cut = true;
            }
        }
        if (cut) {
            next.emplace(falling, rising);
        }
    }

    std::vector<Ring> rings;
    while (!next.empty()) {
        Ring& ring = rings.emplace_back();
        for (auto piece = next.begin(); piece != next.end();) {
            const Vector3& low = mesh.vertices[piece->first.first];
            const Vector3& high = mesh.vertices[piece->first.second];
            const Vector3 point = low + (high - low) * ((z - low.z) / (high.z - low.z));
            ring.push_back({point.x, point.y});
            const Edge onward = piece->second;
            next.erase(piece);
            piece = next.find(onward);
        }
    }
    return filled(rings);
}

}  // namespace deckplan::geometry
