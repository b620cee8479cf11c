// Points and triangle meshes in space, in metres.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/shapes/polygon.hpp"
#include "geometry/shapes/vector3.hpp"

namespace deckplan::geometry {

/// A box in space, along the axes. It starts empty.
struct Bounds {
    Vector3 least{infinity, infinity, infinity};
    Vector3 most{-infinity, -infinity, -infinity};

    void add(const Vector3& p) {
        least = {std::min(least.x, p.x), std::min(least.y, p.y), std::min(least.z, p.z)};
        most = {std::max(most.x, p.x), std::max(most.y, p.y), std::max(most.z, p.z)};
    }
    [[nodiscard]] bool meets(const Bounds& other, double gap) const {
        return least.x <= other.most.x + gap && other.least.x <= most.x + gap &&
               least.y <= other.most.y + gap && other.least.y <= most.y + gap &&
               least.z <= other.most.z + gap && other.least.z <= most.z + gap;
    }
};

using Triangle = std::array<std::uint32_t, 3>;

/// Triangles run anticlockwise, seen from outside.
struct Mesh {
    std::vector<Vector3> vertices;
    std::vector<Triangle> triangles;

    [[nodiscard]] std::array<Vector3, 3> corners(std::size_t index) const {
        const auto& [a, b, c] = triangles[index];
        return {vertices[a], vertices[b], vertices[c]};
    }
};

void append(Mesh& mesh, const Mesh& more);

/// Of the triangles' corners.
Bounds bounds_of(std::span<const Triangle> triangles, std::span<const Vector3> vertices);

/// m³ within closed `triangles`; negative if they are wound inward.
double volume_of(std::span<const Triangle> triangles, std::span<const Vector3> vertices);

/// Whether closed `triangles` go around the point, whichever way they are wound.
bool encloses(std::span<const Triangle> triangles, std::span<const Vector3> vertices, const Vector3& point);

/// The outline of a closed mesh just above the height `z`.
std::vector<Ring> section(const Mesh& mesh, double z);

}  // namespace deckplan::geometry
