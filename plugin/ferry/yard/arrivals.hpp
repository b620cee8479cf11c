// Random orders of arrival.
#pragma once

#include <vector>

#include "ferry/model/sailing.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Parked vehicles and given queues are the same in all.
/// Each scenario has its own branch of `random`, so the first few are the same whatever `count` is.
std::vector<Scenario> draw_scenarios(const Sailing& sailing, std::size_t count, const search::Random& random);

/// Those of `real` who have come to this port and the earlier ones, with a guess at the later ports.
Scenario as_known_at(const Sailing& sailing, const Scenario& real, std::uint32_t port,
                     const search::Random& random);

}  // namespace deckplan::ferry
