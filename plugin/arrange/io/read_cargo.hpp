// What makes an item cargo: the conditions that it is on board in, and its securing. And the choice of
// ballast.
#pragma once

#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

/// Columns of `items`.
std::vector<Field> cargo_columns();

/// Throws BadInput.
void read_cargo(const Tree& row, const ship::Ship& ship, Item& item);

/// The parameter `ballast`.
Field ballast_field();

}  // namespace deckplan::arrange
