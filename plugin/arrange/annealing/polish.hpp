// Annealing a layout by moving its items where they stand.
#pragma once

#include "arrange/annealing/setting.hpp"
#include "search/problem.hpp"

namespace deckplan::arrange {

struct Polished {
    Layout layout;  // the best feasible one met or, without one, the least infeasible
    Scores scores;  // by the quick calculation
    search::Violation violation;
    std::int64_t steps = 0;
};

/// Takes all of `steps`, unless the trial is stopped.
Polished polish(Trial& trial, const Draft& draft, std::int64_t steps);

}  // namespace deckplan::arrange
