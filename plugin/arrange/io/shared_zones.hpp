// An item's `zone` may name several zones, as in `Aft & Crane reach`. It must then be in all of them.
#pragma once

#include <span>

#include "deckplan/tree.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::arrange {

/// For each such cell of `items`, adds a zone of that name to the ship. Throws BadInput.
void add_shared_zones(std::span<const Tree> items, ship::Ship& ship);

}  // namespace deckplan::arrange
