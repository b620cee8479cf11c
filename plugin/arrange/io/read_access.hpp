// The parameter `access`, and the columns of `items` that say how an item must stand. The readers throw
// BadInput.
#pragma once

#include <map>

#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

Field access_field();
void read_access(const Tree& tree, const Preparation& preparation, Problem& problem);

std::vector<Field> placement_columns();
/// By the text of their `wall_name`, so that rows share them.
using WallsByName = std::map<std::string, std::shared_ptr<const NamedWalls>>;
void read_placement(const Tree& row, const ship::Ship& ship, WallsByName& known_walls, Item& item);

}  // namespace deckplan::arrange
