// The best plan for one known order of arrival: beam searches, from ever wider ones among the best so far.
#pragma once

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Never worse than `start`. A beam of width n counts as n evaluations.
Scored plan_one_order(const Problem& problem, const Scenario& scenario, const Plan& start,
                      bool policy_is_free, Pace& pace, search::Random random);

}  // namespace deckplan::ferry
