// The result of optimize-coverage.
#pragma once

#include "coverage/evolve.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::coverage {

/// With the front's blind areas, and the outlines that a drawing needs. After a cancellation, the front has
/// the designs that could be outlined in time, and `population` has all.
Tree coverage_tree(const Problem& problem, std::span<const Design> found, const search::Monitor& monitor);

/// Adds `population` and `fitness`, and a line to the summary.
void add_evolution(const Problem& problem, const Evolution& evolution, Tree& result);

}  // namespace deckplan::coverage
