// Exact tests on outlines and circles, in plain arithmetic.
#pragma once

#include <array>
#include "geometry/collision/region.hpp"
#include "geometry/shapes/pose.hpp"

namespace deckplan::geometry {

/// An outline that runs anticlockwise or, with one corner and a radius, a circle.
struct Figure {
    std::span<const Point> ring;
    double radius = 0;
    Pose pose;
    std::array<Point, 4> rectangle{};  // in place of an empty ring

    [[nodiscard]] std::span<const Point> corners() const { return ring.empty() ? rectangle : ring; }
};

/// The shortest distance; zero if they meet.
double distance_between(const Figure& a, const Figure& b);

/// From its outline to the nearest edge of the region, or `enough` if that is less.
double distance_to_edge(const Figure& figure, const Region& region, double enough);

/// About how many metres they lack of this distance; zero exactly if they keep it, but for touching.
double shortfall(const Figure& a, const Figure& b, double clearance);

/// Likewise, of lying inside the region and that far from its edges.
double protrusion(const Figure& figure, const Region& region, double clearance);

/// Likewise, of lying outside it.
double intrusion(const Figure& figure, const Region& region, double clearance);

}  // namespace deckplan::geometry
