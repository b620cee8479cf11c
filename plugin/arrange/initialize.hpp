#pragma once

#include <vector>

#include "arrange/rooms.hpp"
#include "search/monitor.hpp"
#include "search/random.hpp"

namespace deckplan::arrange {

enum class Start { automatic, heuristic, random, greedy };

/// A layout for each of `assignments`, where an empty one leaves the decks open. Every item has a deck
/// in `rooms`. On cancellation there may be fewer, but there is one at least.
std::vector<Layout> initialize(const Rooms& rooms, Start method, std::span<const Assignment> assignments,
                               const search::Random& random, const search::Monitor& monitor);

}  // namespace deckplan::arrange
