// Operations on areas, in metres.
#pragma once

#include <span>

#include "readers/dxf/plane.hpp"

namespace deckplan::runner::dxf {

/// What lies inside an odd number of the rings, in pieces that have no holes.
std::vector<Path> filled_pieces(std::span<const Path> rings);

/// What lies within `distance` of an open path, in pieces that have no holes.
std::vector<Path> band_along(const Path& path, double distance);

/// The ring moved outward by `distance`, or inward if that is negative.
std::vector<Path> offset_ring(const Path& ring, double distance);

/// The area of `ring` that none of `covers` has.
double uncovered_area(const Path& ring, std::span<const Path> covers);

/// For each line, given by its two ends, the length that lies outside all of `covers` grown by `margin`.
std::vector<double> lengths_outside(std::span<const Path> lines, std::span<const Path> covers, double margin);

/// A point inside the ring.
Point point_inside(const Path& ring);

}  // namespace deckplan::runner::dxf
