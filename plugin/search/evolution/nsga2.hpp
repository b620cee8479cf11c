// Constrained NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002) over bounded real genes.
#pragma once

#include <cstdint>
#include <vector>

#include "search/control/budget.hpp"
#include "search/control/matrix.hpp"
#include "search/control/monitor.hpp"
#include "search/control/problem.hpp"
#include "search/evolution/variation.hpp"

namespace deckplan::search {

/// All that a search needs to go on exactly as if it had never stopped.
struct Nsga2State {
    Matrix genes;                 // [designs, genes]
    std::vector<Record> history;  // one record a generation, from 0; empty before the search starts

    void transfer(auto& io) { io(genes, history); }
};

struct Nsga2Options {
    std::uint64_t seed = 0;
    Budget budget;  // not empty
    Variation variation;
};

/// Evolves `start`, or the state that the monitor resumes from, keeping its number of designs, in the
/// caller's TBB arena. The result does not depend on the number of threads. On cancellation it returns the
/// last whole generation; the start is always evaluated, so the history is never empty. It ends early if it
/// can breed nothing but duplicates. A design with a NaN violation, or an optimised objective that is not
/// finite, ranks behind all others. Throws std::invalid_argument if the problem, the start and the options do
/// not fit together.
Nsga2State nsga2(const Problem& problem, Nsga2State start, const Nsga2Options& options,
                 const Monitor& monitor);

}  // namespace deckplan::search
