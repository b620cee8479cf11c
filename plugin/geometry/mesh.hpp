// Points and triangle meshes in space, in metres.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "geometry/polygon.hpp"

namespace deckplan::geometry {

struct Vector3 {
    double x = 0;
    double y = 0;
    double z = 0;

    Vector3 operator+(const Vector3& v) const { return {x + v.x, y + v.y, z + v.z}; }
    Vector3 operator-(const Vector3& v) const { return {x - v.x, y - v.y, z - v.z}; }
    Vector3 operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
    Vector3& operator+=(const Vector3& v) { return *this = *this + v; }
    bool operator==(const Vector3&) const = default;
};

inline double dot(const Vector3& a, const Vector3& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Vector3 cross(const Vector3& a, const Vector3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline Vector3 normalised(const Vector3& v) {
    return v * (1 / std::sqrt(dot(v, v)));
}

/// Triangles run anticlockwise, seen from outside.
struct Mesh {
    std::vector<Vector3> vertices;
    std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// The outline of a closed mesh just above the height `z`.
std::vector<Ring> section(const Mesh& mesh, double z);

}  // namespace deckplan::geometry
