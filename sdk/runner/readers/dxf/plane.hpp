// Points, paths and placements in the plan of a drawing.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace deckplan::runner::dxf {

inline constexpr std::size_t max_points = 100'000;  // on the layers that are read

struct Point {
    double x = 0;
    double y = 0;

    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
    bool operator==(const Point&) const = default;
};

inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double norm(Point a) {
    return std::sqrt(dot(a, a));
}
/// Turned a quarter anticlockwise.
inline Point left_of(Point a) {
    return {-a.y, a.x};
}

/// The point of the line from `a` to `b` that is nearest to `point`, as a share of the way.
inline double share_nearest(Point a, Point b, Point point) {
    return a == b ? 0 : std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
}

inline double distance_to_line(Point a, Point b, Point point) {
    return norm(a + (b - a) * share_nearest(a, b, point) - point);
}

using Path = std::vector<Point>;

/// Of a closed path; positive if it runs anticlockwise.
inline double signed_area(const Path& ring) {
    double twice = 0;
    for (std::size_t k = 2; k < ring.size(); ++k) {
        twice += cross(ring[k - 1] - ring[0], ring[k] - ring[0]);
    }
    return twice / 2;
}

inline bool encloses(const Path& ring, Point point) {
    bool inside = false;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const Point a = ring[k];
        const Point b = ring[(k + 1) % ring.size()];
        inside =
            inside != ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y));
    }
    return inside;
}

struct Extent {
    static constexpr double far = std::numeric_limits<double>::max();

    Point least{far, far};
    Point most{-far, -far};

    void add(Point point) {
        least = {std::min(least.x, point.x), std::min(least.y, point.y)};
        most = {std::max(most.x, point.x), std::max(most.y, point.y)};
    }
    [[nodiscard]] Point size() const { return most - least; }
};

inline Extent extent_of(const Path& path) {
    Extent extent;
    std::ranges::for_each(path, [&](Point point) { extent.add(point); });
    return extent;
}

/// Where an entity's own axes and origin lie.
struct Placement {
    Point x{1, 0};
    Point y{0, 1};
    Point origin;

    [[nodiscard]] static Placement turned(double radians, Point origin) {
        const Point ahead{std::cos(radians), std::sin(radians)};
        return {ahead, left_of(ahead), origin};
    }

    Point operator()(Point point) const { return origin + x * point.x + y * point.y; }
    /// First `inner`, then this.
    Placement operator*(const Placement& inner) const {
        return {x * inner.x.x + y * inner.x.y, x * inner.y.x + y * inner.y.y, (*this)(inner.origin)};
    }
    /// About the most by which a length grows.
    [[nodiscard]] double stretch() const { return std::max(norm(x), norm(y)); }
};

}  // namespace deckplan::runner::dxf
