#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/shapes/box.hpp"

namespace deckplan::geometry {

/// A closed outline; the last point joins the first.
using Ring = std::vector<Point>;

/// Anticlockwise.
inline Ring ring_of(const Box& box) {
    return {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
}

/// Positive when the ring runs anticlockwise.
double signed_area(const Ring& ring);

/// A place where two edges of the ring cross, or where it turns inside out at a corner.
std::optional<Point> self_crossing(const Ring& ring);

/// Without the corners that are within `tolerance` of the line between their neighbours.
Ring without_straight_corners(const Ring& ring, double tolerance);

// The rest take any rings, and give outlines anticlockwise and holes clockwise.

/// What the rings wind around, as rings that do not cross.
std::vector<Ring> filled(std::span<const Ring> rings);

/// What `rings` wind around, less what `cuts` wind around.
std::vector<Ring> difference(std::span<const Ring> rings, std::span<const Ring> cuts);

/// What both `rings` and `others` wind around.
std::vector<Ring> intersection(std::span<const Ring> rings, std::span<const Ring> others);

/// With all that is within `distance`, and pointed corners.
std::vector<Ring> grown(std::span<const Ring> rings, double distance);

/// The same with round corners, whose chords are at most `sagitta` off. A negative distance takes away.
std::vector<Ring> grown_round(std::span<const Ring> rings, double distance, double sagitta);

/// What is within half of `thickness` beside a line, with square ends and pointed corners.
std::vector<Ring> band_along(const std::vector<Point>& line, double thickness);

/// The same area with fewer corners: nowhere larger, and nowhere more than `tolerance` smaller.
std::vector<Ring> simplified_inward(std::span<const Ring> rings, double tolerance);

}  // namespace deckplan::geometry
