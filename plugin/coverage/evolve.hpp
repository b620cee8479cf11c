// The genetic algorithm of Raha, "Maritime Resource Allocation using Evolutionary Algorithms".
#pragma once

#include <vector>

#include "coverage/problem.hpp"
#include "search/control/pace.hpp"
#include "search/evolution/chc.hpp"

namespace deckplan::coverage {

struct Evolution {
    std::vector<Design> bests;  // of each run
    /// [generations + 1, runs, 3]: the least, the mean and the largest covered share.
    std::vector<double> fitness;
};

/// Every mount carries the problem's one type. Its range has 8 bits, its opening 7 and its direction 9.
Evolution evolve(const Problem& problem, const search::ChcOptions& options, std::size_t runs,
                 search::Pace& pace, std::uint64_t seed);

}  // namespace deckplan::coverage
