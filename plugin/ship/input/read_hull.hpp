#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The key `hull` of a ship.
Field hull_field();

/// Sets the ship's hull, depth and perpendiculars from a tree that conforms to `hull_field`.
void read_hull(const Tree& hull, Ship& ship, const geometry::Poll& poll);

}  // namespace deckplan::ship
