// Annealing the order in which the skyline packs each deck.
#pragma once

#include "arrange/search/band.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {

/// Packs the partial layout's items into the band, starting from their decks. They are expected to cover the
/// share `density` of it. Returns the steps taken, which are at most `steps`.
search::MoveCount repack(Trial& trial, const Band& band, double density, std::int64_t steps,
                         PartialLayout& partial);

}  // namespace deckplan::arrange
