#pragma once

#include "arrange/annealing/anneal_front.hpp"
#include "arrange/optimize_decks.hpp"

namespace deckplan::arrange {

/// The whole front of `vcg` and `deck_balance`, with every assignment laid out. The population also keeps the
/// start's own front, so that a later stage loses nothing by coming after this one.
DeckOutcome anneal_decks(const Rooms& rooms, std::span<const Layout> start, double max_fill,
                         const AnnealingOptions& options, AnnealingState resume,
                         const search::Monitor& monitor);

}  // namespace deckplan::arrange
