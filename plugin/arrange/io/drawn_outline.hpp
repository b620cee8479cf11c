// Finding an item's outline among what its block draws.
#pragma once

#include <optional>
#include <span>

#include "arrange/model/shape.hpp"

namespace deckplan::arrange {

inline constexpr double drawing_tolerance = 0.001;  // m

struct DrawnOutline {
    geometry::Point origin;   // of the item, in the block's axes
    bool draws_more = false;  // outside the item, besides its service spaces and the leader of its label
};

/// `figures` are lines in the block's axes, and a closed one ends where it starts. Nothing if none of them is
/// the shape's outline, shifted but not turned.
std::optional<DrawnOutline> find_outline(const Shape& shape, std::span<const geometry::Ring> figures);

}  // namespace deckplan::arrange
