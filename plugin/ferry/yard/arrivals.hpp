// Random orders of arrival.
#pragma once

#include <vector>

#include "ferry/model/sailing.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Each scenario has its own branch of `random`, so the first few are the same whatever `count` is.
std::vector<Scenario> draw_scenarios(const Sailing& sailing, std::size_t count, const search::Random& random);

}  // namespace deckplan::ferry
