// What a stage stores: assessed layouts, and their front.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "arrange/evaluation/assessment.hpp"
#include "search/annealing/anneal.hpp"
#include "search/control/monitor.hpp"

namespace deckplan::arrange {

struct Design {
    Layout layout;
    Assessment assessment;
};

/// The result of an arrangement stage.
struct Outcome {
    std::vector<Design> population;  // where a later stage starts
    std::vector<Design> front;
    std::vector<search::Record> history;
    std::vector<search::MoveCount> moves;  // of the default search, for each of `counted_moves`
};

/// After a cancellation, of the first ones only.
std::vector<Design> assess_all(const Problem& problem, std::vector<Layout> layouts,
                               const search::Monitor& monitor, std::size_t most_listed = 50);
/// Of them all, unless `poll` throws.
std::vector<Design> assess_every(const Problem& problem, std::vector<Layout> layouts,
                                 const geometry::Poll& poll, std::size_t most_listed = 50);

/// The feasible designs that no other beats in `optimised`, in ascending order of those. Of designs that
/// tie in all of them it keeps one.
std::vector<Design> front_of(const Problem& problem, std::span<const Design> designs,
                             std::span<const Objective> optimised);

/// With each objective divided by its worst value, against (1, ..., 1).
double hypervolume_of(const Problem& problem, std::span<const Design> front, std::span<const Objective> over);

/// A row of history that describes the outcome, as if it had been made in one go.
search::Record record_of(const Problem& problem, const Outcome& outcome);

/// `heading`, and a line for each of the `most` gravest faults.
std::string list_faults(const Problem& problem, const Design& design, std::string heading, std::size_t most);

/// Why the least infeasible of the designs is so.
std::string explain_infeasible(const Problem& problem, std::span<const Design> designs);

}  // namespace deckplan::arrange
