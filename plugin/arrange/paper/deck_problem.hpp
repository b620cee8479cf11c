// The upper level: a deck for each item, for a low centre of gravity and equally full decks.
#pragma once

#include <span>
#include <vector>

#include "arrange/evaluation/assignments.hpp"
#include "arrange/model/empty_ship.hpp"
#include "search/control/problem.hpp"

namespace deckplan::arrange {

/// One gene for each item. The result refers to `empty_ship`.
search::Problem deck_problem(const EmptyShip& empty_ship, double max_fill);

void decode_decks(const EmptyShip& empty_ship, std::span<const double> genes, Assignment& decks);

}  // namespace deckplan::arrange
