#pragma once

#include <span>
#include <vector>

#include "geometry/shapes/box.hpp"

namespace deckplan::geometry {

/// The box of the largest area that lies in one of `rectangles` and meets none of `obstacles`; it has no size
/// if there is none. `obstacles` is also scratch memory, and comes back as it was.
Box largest_free_box(std::span<const Box> rectangles, std::vector<Box>& obstacles);

}  // namespace deckplan::geometry
