// Where a ship's tanks are in the way of what stands on its decks.
#pragma once

#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The tanks that reach from a deck at the height `z`, or from below it, to above it.
std::vector<KeepOut> tanks_on_deck(std::span<const Tank> tanks, double z, const geometry::Region& outline);

/// Adds the tanks that hang over a deck to its `headroom`. The ship has all its decks.
void add_tanks_overhead(Ship& ship);

}  // namespace deckplan::ship
