#pragma once

#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "arrange/model/empty_ship.hpp"
#include "search/control/monitor.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

enum class Start { automatic, heuristic, random, greedy };

/// A layout for each of `assignments`, where an empty one leaves the decks open. Every item has a deck
/// in `empty_ship`. On cancellation there may be fewer, but there is one at least.
std::vector<Layout> initialize(const EmptyShip& empty_ship, Start method,
                               std::span<const Assignment> assignments, const search::Random& random,
                               const search::Monitor& monitor);

/// The `given` layouts, completed, and as many new ones as make `size`; all assessed, and without a history.
Outcome first_population(const EmptyShip& empty_ship, std::span<const PartialLayout> given, Start method,
                         std::size_t size, const search::Random& random, const search::Monitor& monitor);

}  // namespace deckplan::arrange
