#pragma once

#include <vector>

#include "arrange/item.hpp"
#include "deckplan/description.hpp"
#include "ship/ship.hpp"

namespace deckplan::arrange {

/// The parameter `items`.
Field items_field();

/// From the rows of a table that conforms to `items_field`, with counts expanded. Throws BadInput with
/// every faulty row.
std::vector<Item> read_items(std::span<const Tree> rows, const ship::Ship& ship);

/// From degrees, which must be a multiple of 90.
std::uint32_t read_rotation(double degrees, const Location& where);

}  // namespace deckplan::arrange
