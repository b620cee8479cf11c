#include "geometry/shapes/ring_measures.hpp"

#include <algorithm>

#include "geometry/shapes/pose.hpp"

namespace deckplan::geometry {
namespace {

/// Douglas and Peucker's method: adds the corners from `from` on, and before `to`, that matter.
void keep_corners(const Ring& ring, std::size_t from, std::size_t to, double tolerance, Ring& kept) {
    const Point along = ring[to % ring.size()] - ring[from];
    std::pair farthest(tolerance, from);
    for (std::size_t k = from + 1; k < to; ++k) {
        const Point offset = ring[k] - ring[from];
        const double share = std::clamp(dot(offset, along) / std::max(dot(along, along), 1e-30), 0.0, 1.0);
        farthest = std::max(farthest, {norm(offset - along * share), k});
    }
    if (farthest.second == from) {
        kept.push_back(ring[from]);
        return;
    }
    keep_corners(ring, from, farthest.second, tolerance, kept);
    keep_corners(ring, farthest.second, to, tolerance, kept);
}

}  // namespace

Point centroid_of(const Ring& ring) {
    Point sum;
    for (std::size_t k = 2; k < ring.size(); ++k) {
        const Point a = ring[k - 1] - ring[0];
        const Point b = ring[k] - ring[0];
        sum = sum + (a + b) * cross(a, b);
    }
    return ring[0] + sum * (1 / (6 * signed_area(ring)));
}

Spread spread_of(const Ring& ring) {
    const Point centre = centroid_of(ring);
    const double area = signed_area(ring);
    Spread spread;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const Point a = ring[k] - centre;
        const Point b = ring[(k + 1) % ring.size()] - centre;
        const double share = cross(a, b) / (12 * area);
        spread.xx += share * (a.x * a.x + a.x * b.x + b.x * b.x);
        spread.yy += share * (a.y * a.y + a.y * b.y + b.y * b.y);
        spread.xy += share * (a.x * a.y + b.x * b.y + (a.x * b.y + b.x * a.y) / 2);
    }
    return spread;
}

bool encloses(std::span<const Point> ring, Point point) {
    bool inside = false;
    for (std::size_t k = 0, before = ring.size() - 1; k < ring.size(); before = k++) {
        const Point a = ring[before];
        const Point b = ring[k];
        inside ^= (a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y);
    }
    return inside;
}

Ring convex_hull(Ring points) {
    std::ranges::sort(points, {}, [](Point point) { return std::pair(point.x, point.y); });
    Ring hull;
    for (int side = 0; side < 2; ++side) {
        const std::size_t first = hull.size();
        for (const Point& point : points) {
            while (hull.size() >= first + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

Ring circle_ring(Point centre, double radius, int corners) {
    Ring ring;
    for (int k = 0; k < corners; ++k) {
        ring.push_back(Pose::turned(360.0 * k / corners, centre)(Point{radius, 0}));
    }
    return ring;
}

Ring simplified_outward(const Ring& ring, std::size_t most_corners) {
    const Box bounds = bounds_of(ring);
    double tolerance = 1e-4 * std::min(bounds.length(), bounds.width());
    Ring result = ring;
    while (result.size() > most_corners) {
        tolerance *= 1.3;
        Ring kept;
        keep_corners(ring, 0, ring.size(), tolerance, kept);
        if (kept.size() < 3) {
            return ring_of(bounds);
        }
        if (kept.size() <= most_corners) {
            // The fewer corners may cross each other. Uniting with the ring makes sure that it is covered.
            auto rings = grown(filled({&kept, 1}), 1.01 * tolerance);
            rings.push_back(ring);
            result = std::ranges::max(filled(rings), {}, signed_area);
        }
    }
    return result;
}

}  // namespace deckplan::geometry
