#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/box.hpp"

namespace deckplan::geometry {

/// A closed outline; the last point joins the first.
using Ring = std::vector<Point>;

/// Positive when the ring runs anticlockwise.
double signed_area(const Ring& ring);

/// A place where two edges of the ring cross, or where it turns inside out at a corner.
std::optional<Point> self_crossing(const Ring& ring);

// The next three take any rings, and give outlines anticlockwise and holes clockwise.

/// What the rings wind around, as rings that do not cross.
std::vector<Ring> filled(std::span<const Ring> rings);

/// What `rings` wind around, less what `cuts` wind around.
std::vector<Ring> difference(std::span<const Ring> rings, std::span<const Ring> cuts);

/// The same area with fewer corners: nowhere larger, and nowhere more than `tolerance` smaller.
std::vector<Ring> simplified_inward(std::span<const Ring> rings, double tolerance);

}  // namespace deckplan::geometry
