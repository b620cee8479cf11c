// Annealing the order in which the skyline packs each deck.
#pragma once

#include "arrange/annealing/lane.hpp"

namespace deckplan::arrange {

/// Packs the draft's items into the lane, starting from their decks. They are expected to cover the share
/// `density` of it. Returns the steps taken, which are at most `steps`.
std::int64_t repack(Trial& trial, const Lane& lane, double density, std::int64_t steps, Draft& draft);

}  // namespace deckplan::arrange
