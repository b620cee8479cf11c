#pragma once

#include "arrange/evaluation/assignments.hpp"
#include "arrange/search/anneal_front.hpp"

namespace deckplan::arrange {

/// The whole front of `vcg` and `deck_balance`, with every assignment laid out. The population also keeps the
/// start's own front, so that a later stage loses nothing by coming after this one.
DeckOutcome anneal_decks(const EmptyShip& empty_ship, std::span<const Layout> start, double max_fill,
                         const AnnealingOptions& options, const search::Monitor& monitor);

}  // namespace deckplan::arrange
