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

/// `x`, `y`, `rotation` and `deck`, each `[designs, items]`.
Tree layouts_tree(std::span<const arrange::Design> designs, std::size_t items);

/// The layouts of such a tree; one at least. Throws BadInput unless they suit so many items and decks.
std::vector<arrange::Layout> read_layouts(const Tree& designs, std::size_t items, std::size_t decks);

/// The same for a `population` or a `front` of the problem.
inline std::vector<arrange::Layout> read_layouts(const Tree& designs, const arrange::Problem& problem) {
    return read_layouts(designs, problem.items.size(), problem.ship.decks.size());
}

}  // namespace deckplan::stages
