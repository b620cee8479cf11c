#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The parameter `ship`.
Field ship_field();

/// From a tree that conforms to `ship_field`. Throws BadInput.
Ship read_ship(const Tree& tree, const geometry::Poll& poll);

}  // namespace deckplan::ship
