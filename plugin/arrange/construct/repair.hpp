#pragma once

#include <functional>

#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

/// Anneals the layout towards feasibility for at most `steps`, and leaves the least infeasible that it met.
void repair(const EmptyShip& empty_ship, Layout& layout, bool decks_fixed, std::int64_t steps,
            search::Random& random, const std::function<bool()>& stop);

/// Moves the items of a feasible layout at random, as far as it stays feasible.
void stir(const EmptyShip& empty_ship, Layout& layout, std::int64_t steps, search::Random& random);

}  // namespace deckplan::arrange
