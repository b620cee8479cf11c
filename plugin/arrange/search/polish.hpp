// Annealing a layout by moving its items where they stand.
#pragma once

#include "arrange/search/context.hpp"
#include "search/annealing/anneal.hpp"
#include "search/control/problem.hpp"

namespace deckplan::arrange {

struct Polished {
    Layout layout;  // the best feasible one met or, without one, the least infeasible
    Scores scores;  // by the quick calculation
    search::Violation violation;
    std::int64_t steps = 0;
    std::vector<search::MoveCount> moves;  // of each in the list of moves
    search::MoveCount assigning;
    search::MoveCount packing;
    search::MoveCount squeezing;
    search::MoveCount pressing;
};

/// Takes all of `steps`, unless the trial is stopped.
Polished polish(Trial& trial, const PartialLayout& partial, std::int64_t steps);

}  // namespace deckplan::arrange
