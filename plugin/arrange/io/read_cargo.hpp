// What makes an item cargo: the conditions that it is on board in, and its securing. And the choice of
// ballast.
#pragma once

#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

/// Columns of `items`.
std::vector<Field> cargo_columns();

/// Throws BadInput, as does the last.
void read_cargo(const Tree& row, const ship::Ship& ship, Item& item);

/// The parameter `ballast`.
Field ballast_field();

/// From the problem's tree.
void read_ballast(const Tree& tree, ship::Ship& ship);

}  // namespace deckplan::arrange
