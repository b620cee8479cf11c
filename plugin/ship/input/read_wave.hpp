// The limit on still-water and wave loads together.
#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// The key `wave` of `limits`.
Field wave_field();

/// Lowers the ship's limits on strength to what the wave leaves of the permissible total. Throws BadInput.
void read_wave(const Tree& tree, Ship& ship);

}  // namespace deckplan::ship
