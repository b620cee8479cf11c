#pragma once

#include <span>
#include <vector>

#include "arrange/model/item.hpp"
#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::arrange {

/// The parameter `positions`.
Field positions_field();

/// Sets where the items stand now, from the rows of a table that conforms to it. Throws BadInput.
void read_positions(std::span<const Tree> rows, const ship::Ship& ship, std::vector<Item>& items);

/// Warnings about what `read_positions` has passed over.
std::vector<InputProblem> doubts_about_positions(std::span<const Tree> rows, const ship::Ship& ship,
                                                 const std::vector<Item>& items);

}  // namespace deckplan::arrange
