// Algorithm 1 of Bayliss and others (ESICUP 2017): a genetic algorithm that takes turns at the packing
// and at the yard policy.
#pragma once

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

struct GeneticOptions {
    std::size_t population = 40;
    std::int64_t turn = 15;   // generations, before the other string has its turn
    double randomised = 0.5;  // the share of the population that starts each turn afresh
    double mutation = 0.7;    // the chance for each child
};

/// The best plan met until the pace's phase ends; never worse than `start`.
Scored evolve_plan(Judge& judge, const VoyagePlan& start, bool policy_is_free, const GeneticOptions& options,
                   Pace& pace, search::Random random);

}  // namespace deckplan::ferry
