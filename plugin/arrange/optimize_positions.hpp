// The lower level of Bagazinski and Ahmed's bilevel scheme or, with free decks, their all-in-one scheme.
#pragma once

#include <span>
#include <vector>

#include "arrange/designs.hpp"
#include "arrange/goal.hpp"
#include "arrange/rooms.hpp"
#include "search/nsga2.hpp"

namespace deckplan::arrange {

/// `resume` is empty, or a checkpoint of the same call.
Outcome optimize_positions(const Rooms& rooms, std::span<const Layout> start, const Goal& goal,
                           const search::Nsga2Options& search, search::Nsga2State resume,
                           const search::Monitor& monitor);

}  // namespace deckplan::arrange
