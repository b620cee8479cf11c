// The other way round: first the best strips with no regard to queues, then a yard policy that can feed them.
#pragma once

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// A lane for each type, so that any vehicle can be next.
Queues free_queues(const Problem& problem);

/// The best strips that annealing finds for free queues, until the pace's phase ends.
std::vector<Strip> best_free_packing(const Problem& problem, Pace& pace, search::Random random);

/// The policy under which the queues feed the most of the plan's packing, until the pace's phase ends.
Policy policy_to_feed(const Problem& problem, std::span<const Scenario> scenarios, const Plan& plan,
                      Pace& pace, search::Random random);

}  // namespace deckplan::ferry
