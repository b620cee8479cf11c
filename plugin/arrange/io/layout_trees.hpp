// Layouts to and from trees. The readers throw BadInput.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::arrange {

/// `x`, `y`, `rotation` and `deck`, each `[designs, items]`.
Tree layouts_tree(std::span<const Design> designs, std::size_t items);
Tree layouts_tree(std::span<const Layout* const> layouts, std::size_t items);

/// The layouts of such a tree, for so many items and decks: one at least, or exactly `count`.
std::vector<Layout> read_layouts(const Tree& designs, std::size_t items, std::size_t decks,
                                 std::optional<std::size_t> count = {});

/// The same for a `population` or a `front` of the problem.
std::vector<Layout> read_layouts(const Tree& designs, const Problem& problem,
                                 std::optional<std::size_t> count = {});

/// The same for designs that were made for a ship with `earlier_decks`. A deck is found by its name or, if it
/// has only been renamed, by its place in the list.
std::vector<Layout> read_layouts_by_deck_name(const Tree& designs, std::span<const Tree> earlier_decks,
                                              const Problem& problem);

/// One layout, from a row for each item: x, y, rotation and the index of its deck.
Layout read_layout(const Tree& rows, const Problem& problem);

/// The items where they stand now, which must be known of all.
Layout layout_as_stated(const Problem& problem);

}  // namespace deckplan::arrange
