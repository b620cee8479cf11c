// A sailing from the parameters that state it.
#pragma once

#include <vector>

#include "deckplan/description.hpp"
#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

std::vector<Field> sailing_fields();

/// From a map that conforms to `sailing_fields`. Throws BadInput.
Sailing read_sailing(const Tree& tree, const geometry::Poll& poll);

/// Lays the walkways that those parameters ask for on the ship's car decks.
void add_walkways(const Tree& tree, ship::Ship& ship);

}  // namespace deckplan::ferry
