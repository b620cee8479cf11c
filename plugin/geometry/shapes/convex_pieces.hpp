// Cutting areas into convex pieces, which run anticlockwise.
#pragma once

#include "geometry/shapes/polygon.hpp"

namespace deckplan::geometry {

/// Few and fat ones, with at most `most_corners` each. The ring runs anticlockwise, and has some dozens of
/// corners at most.
std::vector<Ring> convex_pieces(const Ring& ring, std::size_t most_corners);

/// What is inside an odd number of the rings, which do not cross, as trapezoids with two sides along y.
std::vector<Ring> trapezoids(std::span<const Ring> rings);

}  // namespace deckplan::geometry
