#pragma once

#include <vector>

#include "arrange/io/read_shapes.hpp"
#include "arrange/model/item.hpp"
#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::arrange {

/// The parameter `items`.
Field items_field();

/// From the rows of a table that conforms to `items_field`, with counts expanded. Throws BadInput with
/// every faulty row.
std::vector<Item> read_items(std::span<const Tree> rows, const ship::Ship& ship, const NamedForms& forms);

}  // namespace deckplan::arrange
