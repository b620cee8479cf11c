#pragma once

#include <span>
#include <vector>

#include "arrange/item.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

/// The parameter `distances`.
Field distances_field();

/// From the rows of a table that conforms to `distances_field`. Throws BadInput.
std::vector<Relation> read_relations(std::span<const Tree> rows, std::span<const Item> items);

}  // namespace deckplan::arrange
