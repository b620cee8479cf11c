#pragma once

#include "deckplan/description.hpp"
#include "ship/model/limits.hpp"

namespace deckplan::ship {

/// The key `limits` of a ship.
Field limits_field();

/// From a tree that conforms to `limits_field`. Throws BadInput.
Limits read_limits(const Tree& tree);

}  // namespace deckplan::ship
