// The limits that go with a ship's type and its service, and what they need to know of the ship.
#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Keys of the ship: its side view, bilges, speed and openings.
std::vector<Field> seagoing_fields();
/// Keys of its `limits`.
std::vector<Field> service_limit_fields();

/// From the ship's tree. `ship` has its hull, conditions, decks and other limits. Throws BadInput.
void read_service(const Tree& tree, Ship& ship);

}  // namespace deckplan::ship
