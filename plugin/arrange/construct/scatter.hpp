// First layouts by pressing: items are scattered over their decks, and then parted.
#pragma once

#include <functional>
#include <vector>

#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

/// `count` layouts that are feasible by the quick calculation, or fewer once it is told to stop. None if
/// pressing does not suit the problem, or finds none. Its time grows about as the items do.
std::vector<Layout> scattered_layouts(const EmptyShip& empty_ship, std::size_t count,
                                      const search::Random& random, const std::function<bool()>& stop);

}  // namespace deckplan::arrange
