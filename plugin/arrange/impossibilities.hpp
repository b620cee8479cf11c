#pragma once

#include <vector>

#include "arrange/rooms.hpp"

namespace deckplan::arrange {

/// Plain reasons why no layout can be feasible, found without a search. If there are none, every item
/// has a deck in `rooms`. `where` is the place for those that concern no one item.
std::vector<InputProblem> impossibilities(const Rooms& rooms, const Location& where);

}  // namespace deckplan::arrange
