// Ways to make a first layout, besides the row heuristic.
#pragma once

#include <functional>

#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

/// Fills the decks to their shares from the lowest up, with the densest items first. `disorder` from 0 to 1
/// blurs that order.
Assignment balanced_assignment(const EmptyShip& empty_ship, double disorder, search::Random& random);

/// Any deck, position and rotation, with no regard for collisions.
Layout random_layout(const EmptyShip& empty_ship, search::Random& random);

/// The largest item first, on the lowest deck that has room, where it leaves the least along its longer
/// free side (Jylänki's best long side fit). `disorder` from 0 to 1 blurs the order.
Layout greedy_layout(const EmptyShip& empty_ship, double disorder, search::Random& random,
                     const std::function<bool()>& stop);

/// Dense items low, decks equally full, and each item on the side that eases heel and trim. With an
/// `assignment`, on those decks. `tightness` from 0 to 1 trades variety for the chance that all fit.
Layout spread_layout(const EmptyShip& empty_ship, const Assignment& assignment, double tightness,
                     search::Random& random, const std::function<bool()>& stop);

}  // namespace deckplan::arrange
