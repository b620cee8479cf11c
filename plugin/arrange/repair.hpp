#pragma once

#include <functional>

#include "arrange/rooms.hpp"
#include "search/random.hpp"

namespace deckplan::arrange {

/// Anneals the layout towards feasibility for at most `steps`, and leaves the least infeasible that it met.
void repair(const Rooms& rooms, Layout& layout, bool decks_fixed, std::int64_t steps, search::Random& random,
            const std::function<bool()>& stop);

}  // namespace deckplan::arrange
