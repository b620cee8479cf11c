// The parameter `access`, and the columns of `items` that say how an item must stand. The readers throw
// BadInput.
#pragma once

#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

Field access_field();
void read_access(const Tree& tree, const Preparation& preparation, Problem& problem);

std::vector<Field> placement_columns();
void read_placement(const Tree& row, Item& item);

}  // namespace deckplan::arrange
