#pragma once

#include "arrange/model/item.hpp"
#include "ship/hydrostatics/weights.hpp"

namespace deckplan::arrange {

/// Adds the item, with a `mass` in t, as weights that follow each other along the ship. `z` is the height of
/// its deck.
///
/// Its mass goes with the breadth of its outline. If its centre of gravity is not the outline's centroid, the
/// density rises evenly towards it, from zero where need be. For a box that is the trapezoid or triangle of a
/// fixed weight.
void add_as_weights(const Item& item, double mass, const Placement& at, double z,
                    std::vector<ship::Weight>& weights);

}  // namespace deckplan::arrange
