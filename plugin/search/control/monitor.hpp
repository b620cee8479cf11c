#pragma once

#include <cstdint>
#include <functional>

#include "search/control/budget.hpp"
#include "search/control/checkpoints.hpp"

namespace deckplan::search {

/// The state of a search at one moment: a row of its history.
struct Record {
    Effort effort;
    double hypervolume = 0;                // of the feasible front, as last measured
    std::int64_t measured_generation = 0;  // when that was
    std::int64_t feasible = 0;             // designs in the population
    double mean_violations = 0;            // broken constraints per design
    std::int64_t least_violations = 0;     // the fewest that any design breaks
    double optimised_hypervolume = 0;      // over the objectives that are optimised
};

/// How a search talks to whoever runs it.
struct Monitor {
    /// Cheap, and safe on any thread.
    std::function<bool()> cancelled = [] { return false; };
    /// Called by one thread at a time, with the share of the budget that is spent.
    std::function<void(double, const Record&)> progress = [](double, const Record&) {};
    /// A cancelled search may go on for a moment, to confirm its best designs. Safe on any thread.
    std::function<bool()> out_of_grace = [] { return false; };
    Checkpoints checkpoints;
};

/// Calls `work` for 0, 1, ... in parallel, until `count` or the end of the monitor's grace. Gives how many
/// it has done, which is one at least, if there are any.
std::size_t within_grace(std::size_t count, const Monitor& monitor,
                         const std::function<void(std::size_t)>& work);

}  // namespace deckplan::search
