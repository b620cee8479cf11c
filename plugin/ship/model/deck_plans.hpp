// A ship's decks as results store them, for drawing.
#pragma once

#include "deckplan/tree.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The table `decks`, and the arrays `deck_outlines`, `keep_out_outlines` and `headroom_outlines`.
void add_deck_plans(const Ship& ship, Tree& result);

}  // namespace deckplan::ship
