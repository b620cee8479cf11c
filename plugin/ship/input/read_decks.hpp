// A ship's decks and zones.
#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The keys `decks` and `zones` of a ship.
Field decks_field();
Field zones_field();

/// One entry of those lists. `ship` has its hull, and the entries before this one. `whole` is its tree.
/// Both throw BadInput.
Deck read_deck(const Tree& tree, const Tree& whole, const Ship& ship);
Zone read_zone(const Tree& tree, const Ship& ship);

}  // namespace deckplan::ship
