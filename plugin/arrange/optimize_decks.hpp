// The upper level of Bagazinski and Ahmed's bilevel scheme.
#pragma once

#include <span>
#include <vector>

#include "arrange/deck_problem.hpp"
#include "arrange/designs.hpp"
#include "search/nsga2.hpp"

namespace deckplan::arrange {

struct DeckOutcome {
    /// The front has a layout for each of the best assignments; the population, many for the chosen one.
    Outcome designs;
    std::vector<ScoredAssignment> assignments;  // the search's last population
    std::size_t chosen = 0;
};

/// All assignments, in the order in which to try them. The first is the paper's choice: of the ten
/// feasible ones with the least deck balance, and any that tie with them, that with the lowest centre of
/// gravity.
std::vector<std::size_t> order_of_choice(std::span<const ScoredAssignment> assignments);

/// `max_fill` is the share of a deck's usable area that may be covered. `resume` is empty, or a checkpoint
/// of the same call.
DeckOutcome optimize_decks(const Rooms& rooms, std::span<const Layout> start, double max_fill,
                           const search::Nsga2Options& search, search::Nsga2State resume,
                           const search::Monitor& monitor);

}  // namespace deckplan::arrange
