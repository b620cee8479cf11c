// Assignments of items to decks, judged without a layout.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "arrange/evaluation/designs.hpp"

namespace deckplan::arrange {

/// Those of optimize-decks.
inline constexpr std::array deck_objectives{Objective::vcg, Objective::deck_balance};

struct ScoredAssignment {
    Assignment decks;
    double vcg = 0;  // m
    double deck_balance = 0;
    search::Violation violation;  // of stability, and of the share of a deck that may be covered
};

/// Scores `scored.decks`. `footprint_on_deck` is scratch memory.
void score_assignment(const Problem& problem, double max_fill, ScoredAssignment& scored,
                      std::vector<double>& footprint_on_deck);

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

}  // namespace deckplan::arrange
