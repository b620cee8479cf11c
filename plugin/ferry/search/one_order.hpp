// The best plan for one known order of arrival: beam searches, from ever wider ones among the best so far.
#pragma once

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Plans the port that the ship lies in at `start`, where all the scenarios have the same arrivals. Later
/// ports are loaded as the plans have it. Never worse than `plans`. A beam of width n counts as n
/// evaluations.
Scored plan_one_order(const Stowage& start, std::span<const Scenario> scenarios, const VoyagePlan& plans,
                      bool policy_is_free, Pace& pace, search::Random random);

}  // namespace deckplan::ferry
