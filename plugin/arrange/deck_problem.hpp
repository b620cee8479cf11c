// The upper level: a deck for each item, for a low centre of gravity and equally full decks.
#pragma once

#include <span>
#include <vector>

#include "arrange/rooms.hpp"
#include "search/problem.hpp"

namespace deckplan::arrange {

struct ScoredAssignment {
    Assignment decks;
    double vcg = 0;  // m
    double deck_balance = 0;
    search::Violation violation;  // of stability, and of the share of a deck that may be covered
};

/// Scores `scored.decks`. `footprint_on_deck` is scratch memory.
void score_assignment(const Problem& problem, double max_fill, ScoredAssignment& scored,
                      std::vector<double>& footprint_on_deck);

/// One gene for each item. The result refers to `rooms`.
search::Problem deck_problem(const Rooms& rooms, double max_fill);

void decode_decks(const Rooms& rooms, std::span<const double> genes, Assignment& decks);

}  // namespace deckplan::arrange
