// The upper level of Bagazinski and Ahmed's bilevel scheme.
#pragma once

#include <span>
#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "arrange/paper/deck_problem.hpp"
#include "search/evolution/nsga2.hpp"

namespace deckplan::arrange {

/// `max_fill` is the share of a deck's usable area that may be covered.
DeckOutcome optimize_decks(const EmptyShip& empty_ship, std::span<const Layout> start, double max_fill,
                           const search::Nsga2Options& search, const search::Monitor& monitor);

}  // namespace deckplan::arrange
