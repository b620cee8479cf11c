// Arrangements to and from trees, in the layout of the results file.
#pragma once

#include <vector>

#include "arrange/designs.hpp"
#include "deckplan/stage.hpp"

namespace deckplan::stages {

/// A stage's whole result. `statement` is the tree of `problem`. Designs that lack the host's terms get them.
Tree outcome_tree(const Call& call, const arrange::Problem& problem, const Tree& statement,
                  arrange::Outcome outcome, std::span<const arrange::Objective> optimised);

Tree front_tree(const arrange::Problem& problem, std::span<const arrange::Design> front,
                std::span<const arrange::Objective> optimised);

/// A row for each fault that the designs list.
Tree violations_table(const arrange::Problem& problem, std::span<const arrange::Design> designs);

/// `[designs, objectives]`, with its columns and units.
Array objectives_array(const arrange::Problem& problem, std::span<const arrange::Objective> objectives,
                       std::span<const arrange::Scores> scores);

/// `x`, `y`, `rotation` and `deck`, each `[designs, items]`.
Tree layouts_tree(std::span<const arrange::Design> designs, std::size_t items);
Tree layouts_tree(std::span<const arrange::Layout* const> layouts, std::size_t items);

/// Throws BadInput unless it is the index of one of so many decks.
std::uint32_t read_deck_index(double value, std::size_t decks, const Location& where);

/// The layouts of such a tree; one at least. Throws BadInput unless they suit so many items and decks.
std::vector<arrange::Layout> read_layouts(const Tree& designs, std::size_t items, std::size_t decks);

/// The same for a `population` or a `front` of the problem.
inline std::vector<arrange::Layout> read_layouts(const Tree& designs, const arrange::Problem& problem) {
    return read_layouts(designs, problem.items.size(), problem.ship.decks.size());
}

}  // namespace deckplan::stages
