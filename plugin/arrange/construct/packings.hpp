// Ways to make a first layout, besides the row heuristic.
#pragma once

#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

/// Any deck, position and rotation, with no regard for collisions.
Layout random_layout(const EmptyShip& empty_ship, search::Random& random);

/// The largest item first, on the lowest deck that has room, where it leaves the least along its longer
/// free side (Jylänki's best long side fit). `disorder` from 0 to 1 blurs the order.
Layout greedy_layout(const EmptyShip& empty_ship, double disorder, search::Random& random);

/// Dense items low, decks equally full, and each item on the side that eases heel and trim. With an
/// `assignment`, on those decks. `tightness` from 0 to 1 trades variety for the chance that all fit.
Layout spread_layout(const EmptyShip& empty_ship, const Assignment& assignment, double tightness,
                     search::Random& random);

}  // namespace deckplan::arrange
