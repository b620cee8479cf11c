// Arrangements as the results file has them.
#pragma once

#include <vector>

#include "arrange/evaluation/assignments.hpp"
#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::arrange {

/// A stage's whole result. `statement` is the tree of `problem`.
Tree outcome_tree(const Problem& problem, const Tree& statement, const Outcome& outcome,
                  std::span<const Objective> optimised);

Tree assignments_tree(const Problem& problem, const DeckOutcome& outcome);

Tree front_tree(const Problem& problem, std::span<const Design> front, std::span<const Objective> optimised);

/// A row for each fault that the designs list.
Tree violations_table(const Problem& problem, std::span<const Design> designs);

/// `[designs, objectives]`, with its columns and units.
Array objectives_array(const Problem& problem, std::span<const Objective> objectives,
                       std::span<const Scores> scores);

}  // namespace deckplan::arrange
