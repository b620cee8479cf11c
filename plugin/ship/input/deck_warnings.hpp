// Decks and areas that are possible as stated, but likely to be in the wrong place or at the wrong scale.
#pragma once

#include "deckplan/tree.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Adds to the ship's warnings. `tree` is what the ship was read from.
void warn_of_misplaced_areas(const Tree& tree, Ship& ship);

}  // namespace deckplan::ship
