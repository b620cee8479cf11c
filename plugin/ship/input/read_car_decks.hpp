// What only a ferry's decks have: ramps, exits and hoists.
#pragma once

#include <vector>

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Keys of a deck.
std::vector<Field> car_deck_fields();

/// Adds them to the decks, which the ship has already. `tree` is the whole ship. Throws BadInput.
void read_car_decks(const Tree& tree, Ship& ship);

}  // namespace deckplan::ship
