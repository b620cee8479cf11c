// Annealing the decks alone, with areas standing in for a packing.
#pragma once

#include "arrange/search/band.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {

/// Improves `decks` for the trial's aim, as if items could cover the share `density` of the band.
/// `known` may hold a front as (vcg, deck_balance), in ascending vcg. If the walk then meets assignments
/// beyond that front, the result is the one that adds the most to it, and the trial's decks become fixed.
/// Returns the steps taken, which are at most `steps`.
search::MoveCount assign_decks(Trial& trial, const Band& band, double density,
                               std::span<const geometry::Point> known, std::int64_t steps, Assignment& decks);

}  // namespace deckplan::arrange
