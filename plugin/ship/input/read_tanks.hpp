// A ship's tanks and compartments, and its damage cases.
#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The keys `tanks`, `compartments` and `damage` of a ship.
std::vector<Field> tank_fields();

/// `ship` has its hull. Throws BadInput.
void read_tanks(const Tree& tree, Ship& ship, const geometry::Poll& poll);

/// The parameter `ballast` of a stage, whose parameters are `tree`. Throws BadInput.
void read_ballast(const Tree& tree, Ship& ship);

}  // namespace deckplan::ship
