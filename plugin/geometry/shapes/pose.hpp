#pragma once

#include <cmath>
#include <numbers>

#include "geometry/shapes/polygon.hpp"

namespace deckplan::geometry {

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(Point a, double factor) {
    return {a.x * factor, a.y * factor};
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double norm(Point a) {
    return std::sqrt(dot(a, a));
}

/// Of the line from `from` to `to`.
inline Point nearest_point(Point from, Point to, Point point) {
    const Point along = to - from;
    const double reach = dot(point - from, along);
    return reach <= 0 ? from : from + along * std::min(reach / dot(along, along), 1.0);
}

inline bool is_right_angle(double degrees) {
    return degrees == 0 || degrees == 90 || degrees == 180 || degrees == 270;
}

/// The same direction, from 0 up to 360 degrees.
inline double within_a_turn(double degrees) {
    const double rest = std::fmod(degrees, 360);
    return rest >= 0 ? rest + 0.0 : rest + 360 < 360 ? rest + 360 : 0;
}

/// From a thing's own axes to those of the plan: a turn anticlockwise, and then a shift.
struct Pose {
    Point origin;
    Point ahead{1, 0};  // where its own x points

    /// Exact for right angles.
    static Pose turned(double degrees, Point origin = {}) {
        if (is_right_angle(degrees)) {
            const double sign = degrees < 180 ? 1 : -1;
            return {origin, degrees == 0 || degrees == 180 ? Point{sign, 0} : Point{0, sign}};
        }
        const double radians = degrees * std::numbers::pi / 180;
        return {origin, {std::cos(radians), std::sin(radians)}};
    }

    Point operator()(Point own) const {
        return {origin.x + (ahead.x * own.x - ahead.y * own.y),
                origin.y + (ahead.y * own.x + ahead.x * own.y)};
    }

    Ring operator()(Ring ring) const {
        for (Point& corner : ring) {
            corner = (*this)(corner);
        }
        return ring;
    }
};

inline Box bounds_of(std::span<const Point> points, const Pose& pose = {}) {
    Box box;
    for (const Point& point : points) {
        box = box.joined(pose(point));
    }
    return box;
}

}  // namespace deckplan::geometry
