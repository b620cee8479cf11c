// A ship's fixed weights and loading conditions.
#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The key `weights` of a ship or of a condition.
Field weights_field(std::string doc);
/// Likewise.
Field fillings_field(std::string doc);
/// The key `conditions` of a ship.
Field conditions_field();

/// From a tree that conforms to `ship_field`; one condition at least. `ship` has its tanks. Throws BadInput.
std::vector<Condition> read_conditions(const Tree& tree, const Ship& ship);

}  // namespace deckplan::ship
