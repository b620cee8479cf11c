#include "geometry/shapes/polygon.hpp"

#include <algorithm>
#include <cerrno>
#include <clipper.hpp>
#include <cmath>
#include <new>
#include <numeric>
#include <stdexcept>

namespace deckplan::geometry {
namespace {

// Clipper works on integers; this grid is far finer than `touch`.
constexpr double steps_per_metre = 1e10;

ClipperLib::Paths to_paths(std::span<const Ring> rings) {
    ClipperLib::Paths paths;
    for (const Ring& ring : rings) {
        auto& path = paths.emplace_back();
        for (const Point& point : ring) {
            path.emplace_back(std::llround(point.x * steps_per_metre),
                              std::llround(point.y * steps_per_metre));
        }
    }
    return paths;
}

std::vector<Ring> to_rings(const ClipperLib::Paths& paths) {
    std::vector<Ring> result;
    for (const auto& path : paths) {
        Ring& ring = result.emplace_back();
        for (const auto& point : path) {
            ring.push_back({static_cast<double>(point.X) / steps_per_metre,
                            static_cast<double>(point.Y) / steps_per_metre});
        }
    }
    return result;
}

std::vector<Ring> clipped(std::span<const Ring> rings, std::span<const Ring> cuts, ClipperLib::ClipType how) {
    ClipperLib::Clipper clipper;
    const bool has_area = clipper.AddPaths(to_paths(rings), ClipperLib::ptSubject, true);
    clipper.AddPaths(to_paths(cuts), ClipperLib::ptClip, true);
    ClipperLib::Paths paths;
    // Clipper swallows every exception, and a keep-out must not vanish with it. Only malloc's errno is left.
    errno = 0;
    if (!clipper.Execute(how, paths, ClipperLib::pftNonZero) && has_area) {
        if (errno == ENOMEM) {
            throw std::bad_alloc();
        }
        throw std::runtime_error("cannot cut one outline by another; memory may have run out");
    }

    return to_rings(paths);
}

/// Twice the area of the triangle; positive when `c` lies to the left of the line from `a` to `b`.
double turn(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

std::optional<Point> crossing(Point a, Point b, Point c, Point d) {
    // Rounding must not make edges that lie on one line seem to cross.
    const auto on_both_sides = [](double one, double other) {
        return std::min(one, other) < -1e-9 && std::max(one, other) > 1e-9;
    };
    const double at_a = turn(c, d, a);
    const double at_b = turn(c, d, b);
    if (!on_both_sides(at_a, at_b) || !on_both_sides(turn(a, b, c), turn(a, b, d))) {
        return std::nullopt;
    }
    const double t = at_a / (at_a - at_b);
    return Point{a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
}

/// Whether the chord may replace the corners between its ends: it cuts off only a thin piece of inside.
bool chord_is_close(const Ring& ring, std::size_t from, std::size_t to, double tolerance) {
    const Point a = ring[from];
    const Point b = ring[to % ring.size()];
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    for (std::size_t k = from + 1; k < to; ++k) {
        const double outward = -turn(a, b, ring[k]);
        const double along = (ring[k].x - a.x) * (b.x - a.x) + (ring[k].y - a.y) * (b.y - a.y);
        if (outward < -1e-9 * length || outward > tolerance * length || along < 0 ||
            along > length * length) {
            return false;
        }
    }
    return length > 0;
}

}  // namespace

double signed_area(const Ring& ring) {
    double twice = 0;
    for (std::size_t k = 2; k < ring.size(); ++k) {
        twice += turn(ring[0], ring[k - 1], ring[k]);
    }
    return twice / 2;
}

std::optional<Point> self_crossing(const Ring& ring) {
    const auto end_of = [&](std::size_t edge) { return ring[(edge + 1) % ring.size()]; };
    const auto least_x = [&](std::size_t edge) { return std::min(ring[edge].x, end_of(edge).x); };
    std::vector<std::size_t> edges(ring.size());
    std::iota(edges.begin(), edges.end(), 0);
    std::ranges::stable_sort(edges, {}, least_x);
    for (auto one = edges.begin(); one != edges.end(); ++one) {
        const double reach = std::max(ring[*one].x, end_of(*one).x);
        for (auto other = one + 1; other != edges.end() && least_x(*other) <= reach; ++other) {
            if (const auto at = crossing(ring[*one], end_of(*one), ring[*other], end_of(*other))) {
                return at;
            }
        }
    }
    // A figure of eight whose loops meet at a corner encloses more than its signed area.
    const auto loops = filled({&ring, 1});
    double area = 0;
    for (const Ring& loop : loops) {
        area += signed_area(loop);
    }
    if (!loops.empty() && std::abs(area - std::abs(signed_area(ring))) > 1e-6 * area + 1e-6) {
        return loops.back().front();
    }
    return std::nullopt;
}

Ring without_straight_corners(const Ring& ring, double tolerance) {
    Ring kept;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const Point before = kept.empty() ? ring.back() : kept.back();
        const Point after = k + 1 < ring.size() || kept.empty() ? ring[(k + 1) % ring.size()] : kept[0];
        if (std::abs(turn(before, ring[k], after)) >
            tolerance * std::hypot(after.x - before.x, after.y - before.y)) {
            kept.push_back(ring[k]);
        }
    }
    return kept;
}

std::vector<Ring> filled(std::span<const Ring> rings) {
    return difference(rings, {});
}

std::vector<Ring> difference(std::span<const Ring> rings, std::span<const Ring> cuts) {
    return clipped(rings, cuts, ClipperLib::ctDifference);
}

std::vector<Ring> intersection(std::span<const Ring> rings, std::span<const Ring> others) {
    return clipped(rings, others, ClipperLib::ctIntersection);
}

std::vector<Ring> grown(std::span<const Ring> rings, double distance) {
    ClipperLib::ClipperOffset offset;
    offset.AddPaths(to_paths(rings), ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
    ClipperLib::Paths paths;
    offset.Execute(paths, distance * steps_per_metre);
    return to_rings(paths);
}

std::vector<Ring> grown_round(std::span<const Ring> rings, double distance, double sagitta) {
    ClipperLib::ClipperOffset offset(2, sagitta * steps_per_metre);
    offset.AddPaths(to_paths(rings), ClipperLib::jtRound, ClipperLib::etClosedPolygon);
    ClipperLib::Paths paths;
    offset.Execute(paths, distance * steps_per_metre);
    return to_rings(paths);
}

std::vector<Ring> band_along(const std::vector<Point>& line, double thickness) {
    constexpr double longest_point = 5;  // in half thicknesses
    ClipperLib::ClipperOffset offset(longest_point);
    offset.AddPaths(
        to_paths({&line, 1}), ClipperLib::jtMiter,
        line.size() > 3 && line.front() == line.back() ? ClipperLib::etClosedLine : ClipperLib::etOpenButt);
    ClipperLib::Paths paths;
    offset.Execute(paths, thickness / 2 * steps_per_metre);
    return to_rings(paths);
}

std::vector<Ring> simplified_inward(std::span<const Ring> rings, double tolerance) {
    const auto whole = filled(rings);
    std::vector<Ring> result;
    for (const Ring& ring : whole) {
        Ring kept;
        for (std::size_t from = 0; from < ring.size();) {
            kept.push_back(ring[from]);
            std::size_t to = from + 1;
            while (to < ring.size() && chord_is_close(ring, from, to + 1, tolerance)) {
                ++to;
            }
            from = to;
        }
        result.push_back(std::move(kept));
    }
    return filled(result);
}

}  // namespace deckplan::geometry
