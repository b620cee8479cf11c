// Points and directions in space, in metres.
#pragma once

#include <cmath>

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

inline double norm(const Vector3& v) {
    return std::sqrt(dot(v, v));
}

inline Vector3 normalised(const Vector3& v) {
    return v * (1 / norm(v));
}

}  // namespace deckplan::geometry
