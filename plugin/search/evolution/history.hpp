// What an NSGA-II search records of each generation.
#pragma once

#include <span>

#include "search/control/budget.hpp"
#include "search/control/monitor.hpp"
#include "search/control/problem.hpp"
#include "search/evolution/population.hpp"

namespace deckplan::search {

/// The record that follows `history`. Its hypervolume is measured if it is the first, or if the search has
/// done enough work since the last measurement to dwarf another; otherwise it is carried forward.
/// That choice rests on counts, never on the clock, so that histories repeat.
Record next_record(const Problem& problem, const Population& population, const Effort& effort,
                   std::span<const Record> history);

/// Brings the hypervolume of `record`, which describes `population`, up to date.
void measure_hypervolume(const Problem& problem, const Population& population, Record& record);

}  // namespace deckplan::search
