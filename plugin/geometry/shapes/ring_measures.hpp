// Measures of a ring that runs anticlockwise and does not cross itself.
#pragma once

#include "geometry/shapes/inertia.hpp"
#include "geometry/shapes/polygon.hpp"

namespace deckplan::geometry {

Point centroid_of(const Ring& ring);

/// Of a flat plate, about its centroid.
Spread spread_of(const Ring& ring);

bool encloses(std::span<const Point> ring, Point point);

/// Anticlockwise, with no straight corners.
Ring convex_hull(Ring points);

/// A regular polygon whose corners are on the circle.
Ring circle_ring(Point centre, double radius, int corners);

/// The ring itself if it has at most `most_corners`. Otherwise one that has so few, and covers it.
Ring simplified_outward(const Ring& ring, std::size_t most_corners);

}  // namespace deckplan::geometry
