// The parameter `shapes`, and the columns of `items` that say what an item looks like. The readers throw
// BadInput.
#pragma once

#include <map>

#include "arrange/model/item.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

using NamedForms = std::map<std::string, std::shared_ptr<const Form>, std::less<>>;

Field shapes_field();
NamedForms read_shapes(std::span<const Tree> entries);

std::vector<Field> shape_columns();

/// Sets the item's shape and its angles, from its row. It has its name.
void read_shape(const Tree& row, const NamedForms& forms, Item& item);

/// From 0 up to 360 degrees. Refuses an odd angle for an item that has only right ones, and with `strictly`
/// any that is not one of its angles.
double read_rotation(double degrees, const Item& item, const Location& where, bool strictly = false);

/// Warnings about rows that can be read, but whose columns disagree.
std::vector<InputProblem> doubts_about_shapes(std::span<const Tree> rows, std::span<const Item> items);

}  // namespace deckplan::arrange
