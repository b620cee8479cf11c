// Arrangements to and from trees, in the layout of the results file.
#pragma once

#include <vector>

#include "arrange/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::stages {

/// A stage's whole result. `statement` is the tree of `problem`.
Tree outcome_tree(const arrange::Problem& problem, const Tree& statement, const arrange::Outcome& outcome,
                  std::span<const arrange::Objective> optimised, bool cancelled);

/// `[designs, objectives]`, with its columns and units.
Array objectives_array(std::span<const arrange::Objective> objectives,
                       std::span<const arrange::Scores> scores);

/// The layouts of a `population` or a `front`; one at least. Throws BadInput if they do not suit the problem.
std::vector<arrange::Layout> read_layouts(const Tree& designs, const arrange::Problem& problem);

}  // namespace deckplan::stages
