// The lower level of Bagazinski and Ahmed's bilevel scheme or, with free decks, their all-in-one scheme.
#pragma once

#include <span>
#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "arrange/model/empty_ship.hpp"
#include "arrange/model/goal.hpp"
#include "search/evolution/nsga2.hpp"

namespace deckplan::arrange {

Outcome optimize_positions(const EmptyShip& empty_ship, std::span<const Layout> start, const Goal& goal,
                           const search::Nsga2Options& search, const search::Monitor& monitor);

}  // namespace deckplan::arrange
