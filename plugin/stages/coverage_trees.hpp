// The result of optimize-coverage.
#pragma once

#include "coverage/evolve.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::stages {

/// With the front's blind areas, and the outlines that a drawing needs. After a cancellation, the front has
/// the designs that could be outlined in time, and `population` has all.
Tree coverage_tree(const coverage::Problem& problem, std::span<const coverage::Design> found,
                   const search::Monitor& monitor);

/// Adds `population` and `fitness`, and a line to the summary.
void add_evolution(const coverage::Problem& problem, const coverage::Evolution& evolution, Tree& result);

}  // namespace deckplan::stages
