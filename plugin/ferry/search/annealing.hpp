// Simulated annealing over a plan's packing and its yard policy.
#pragma once

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// The share of changes that go to the policy: 0 keeps that as it is, and 1 keeps the packing.
using PolicyShare = double;

/// The best plan met until the pace's phase ends; never worse than `start`.
Scored anneal_plan(Judge& judge, const VoyagePlan& start, PolicyShare policy_share, Pace& pace,
                   search::Random random);

}  // namespace deckplan::ferry
