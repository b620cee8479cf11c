#pragma once

#include <vector>

#include "arrange/model/empty_ship.hpp"

namespace deckplan::arrange {

/// Plain reasons why no layout can be feasible, found without a search. If there are none, every item
/// has a deck in `empty_ship`. `where` is the place for those that concern no one item.
std::vector<InputProblem> impossibilities(const EmptyShip& empty_ship, const Location& where,
                                          const Location& ship_at);

}  // namespace deckplan::arrange
