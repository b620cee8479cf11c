#include "geometry/collision/figure.hpp"

#include <algorithm>

#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::geometry {
namespace {

constexpr double meeting = 1e-10;  // m: edges that are this close meet, but for rounding

double squared_distance(Point point, Point from, Point to) {
    const Point miss = point - nearest_point(from, to, point);
    return dot(miss, miss);
}

double distance_of_edges(Point a, Point b, Point c, Point d) {
    if (cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0 &&
        gap(Box{}.joined(a).joined(b), Box{}.joined(c).joined(d)) <= 0) {
        return 0;
    }
    return std::sqrt(std::min({squared_distance(a, c, d), squared_distance(b, c, d),
                               squared_distance(c, a, b), squared_distance(d, a, b)}));
}

/// A figure in its place, with its edges moved inward by a hair.
class PlacedFigure {
  public:
    PlacedFigure(const Figure& figure, double inset) : radius(std::max(figure.radius - inset, 0.0)) {
        const auto corners = figure.corners();
        ring.reserve(corners.size());
        for (std::size_t k = 0; k < corners.size(); ++k) {
            Point corner = corners[k];
            if (inset > 0 && corners.size() > 1) {
                const Point in = corner - corners[(k > 0 ? k : corners.size()) - 1];
                const Point out = corners[k + 1 < corners.size() ? k + 1 : 0] - corner;
                const Point along = in * (1 / norm(in)) + out * (1 / norm(out));
                // The tip of a needle goes back only so far, which errs on the safe side.
                corner = corner + Point{-along.y, along.x} * (2 * inset / std::max(dot(along, along), 1e-3));
            }
            ring.push_back(figure.pose(corner));
        }
        bounds = bounds_of(ring);
        for (std::size_t first = 0; ring.size() > run && first < ring.size(); first += run) {
            const std::size_t end = std::min(first + run, ring.size());
            runs_.push_back(bounds_of(std::span(ring).subspan(first, end - first)).joined(after(end - 1)));
        }
    }

    [[nodiscard]] Point after(std::size_t k) const { return ring[k + 1 < ring.size() ? k + 1 : 0]; }

    /// From the ring to an edge, or `enough` if that is less.
    [[nodiscard]] double distance_to(Point from, Point to, double enough) const {
        const Box edge = Box{}.joined(from).joined(to);
        for (std::size_t first = 0; first < ring.size() && gap(edge, bounds) < enough; first += run) {
            if (!runs_.empty() && gap(edge, runs_[first / run]) >= enough) {
                continue;
            }
            for (std::size_t k = first; k < std::min(first + run, ring.size()); ++k) {
                if (gap(edge, Box{}.joined(ring[k]).joined(after(k))) < enough) {
                    enough = std::min(enough, distance_of_edges(from, to, ring[k], after(k)));
                }
            }
        }
        return enough;
    }

    /// From the ring to the other's ring, likewise.
    [[nodiscard]] double distance_to(const PlacedFigure& other, double enough) const {
        for (std::size_t k = 0; k < other.ring.size() && enough > 0; ++k) {
            enough = distance_to(other.ring[k], other.after(k), enough);
        }
        return enough;
    }

    [[nodiscard]] bool holds(Point point) const {
        return bounds.contains(Box{}.joined(point)) && encloses(ring, point);
    }

    /// Calls `visit` for some points of it: some corners, the middles of their edges, and one inside.
    void for_some_points(const auto& visit) const {
        for (std::size_t k = 0; k < ring.size(); k += 1 + ring.size() / run) {
            visit(ring[k]);
            visit((ring[k] + after(k)) * 0.5);
        }
        if (holds(bounds.centre())) {
            visit(bounds.centre());
        }
    }

    /// Of the point of `other` that is deepest inside, as far as some points show.
    [[nodiscard]] double depth_of(const PlacedFigure& other) const {
        double deepest = 0;
        other.for_some_points([&](Point point) {
            deepest = holds(point) ? std::max(deepest, distance_to(point, point, infinity)) : deepest;
        });
        return deepest;
    }

    Ring ring;
    double radius;
    Box bounds;  // of the ring

  private:
    static constexpr std::size_t run = 16;  // edges that share a box
    std::vector<Box> runs_;
};

double inset_for(double clearance) {
    return clearance > 2 * touch ? 0 : touch;
}

/// `apart` is the distance of the rings, which is zero if they meet. `wanted` has the radii in it.
double lack_of(double apart, double wanted, bool was_inset, const auto& depth) {
    if (apart <= meeting) {
        return wanted + std::max(depth(), 2 * touch);
    }
    const double lack = wanted - apart;
    return was_inset ? (lack > 0 ? lack + touch : 0) : (lack > touch ? lack : 0);
}

double trespass(const Figure& figure, const Region& region, double clearance, bool inside_is_forbidden) {
    const double inset = inset_for(clearance);
    const PlacedFigure placed(figure, inset);
    const double wanted = placed.radius + (inset > 0 ? 0 : clearance);
    double apart = wanted + touch;
    if (region.contains(placed.ring[0]) == inside_is_forbidden ||
        std::ranges::any_of(region.rings(), [&](const Ring& ring) { return placed.holds(ring[0]); })) {
        apart = 0;
    }
    for (const Region::Edge& edge :
         region.edges_between(placed.bounds.x0 - apart, placed.bounds.x1 + apart)) {
        apart = apart > 0 ? placed.distance_to(edge.from, edge.to, apart) : 0;
    }
    return lack_of(apart, wanted, inset > 0, [&] {
        double deepest = 0;
        placed.for_some_points([&](Point point) {
            if (region.contains(point) == inside_is_forbidden) {
                deepest = std::max(deepest, region.distance_to_boundary(point));
            }
        });
        for (const Region::Edge& edge : region.edges_between(placed.bounds.x0, placed.bounds.x1)) {
            if (placed.holds(edge.from)) {
                deepest = std::max(deepest, placed.distance_to(edge.from, edge.from, infinity));
            }
        }
        return deepest;
    });
}

}  // namespace

double distance_between(const Figure& a, const Figure& b) {
    const PlacedFigure one(a, 0);
    const PlacedFigure other(b, 0);
    if (one.holds(other.ring[0]) || other.holds(one.ring[0])) {
        return 0;
    }
    return std::max(one.distance_to(other, infinity) - a.radius - b.radius, 0.0);
}

double distance_to_edge(const Figure& figure, const Region& region, double enough) {
    const PlacedFigure placed(figure, 0);
    double least = enough + figure.radius;
    for (const Region::Edge& edge :
         region.edges_between(placed.bounds.x0 - least, placed.bounds.x1 + least)) {
        least = placed.distance_to(edge.from, edge.to, least);
    }
    return std::max(least - figure.radius, 0.0);
}

double shortfall(const Figure& a, const Figure& b, double clearance) {
    const double inset = inset_for(clearance) / 2;
    const PlacedFigure one(a, inset);
    const PlacedFigure other(b, inset);
    const double wanted = one.radius + other.radius + (inset > 0 ? 0 : clearance);
    const bool nested = one.holds(other.ring[0]) || other.holds(one.ring[0]);
    return lack_of(nested ? 0 : one.distance_to(other, wanted + touch), wanted, inset > 0,
                   [&] { return std::max(one.depth_of(other), other.depth_of(one)); });
}

double protrusion(const Figure& figure, const Region& region, double clearance) {
    return trespass(figure, region, clearance, false);
}

double intrusion(const Figure& figure, const Region& region, double clearance) {
    return trespass(figure, region, clearance, true);
}

}  // namespace deckplan::geometry
