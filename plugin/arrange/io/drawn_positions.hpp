// Where the blocks of an edited sheet put the items.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arrange/model/item.hpp"
#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::arrange {

/// The column of `positions` that the reader of a drawing fills in.
Field cad_block_column();

/// Whether the rows of `positions` come from a drawing.
bool is_drawn(std::span<const Tree> rows);

struct DrawnPositions {
    std::vector<std::optional<Placement>> places;  // for each item
    std::vector<InputProblem> warnings;
};

/// Throws BadInput, which names the items whose blocks are missing or cannot be taken.
DrawnPositions drawn_positions(std::span<const Tree> rows, const ship::Ship& ship,
                               const std::vector<Item>& items);

/// Whether the item is fixed, and `at` differs from its own place by more than rounding.
bool leaves_fixed_place(const Item& item, const Placement& at);

/// As in `at [12, -1.5] on "Main", turned by 90 degrees`.
std::string place_in_words(const Placement& at, const ship::Ship& ship);

}  // namespace deckplan::arrange
