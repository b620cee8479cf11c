// The allowance for ice of the IS Code 2008 (part B, 6.3).
#pragma once

#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Adds the ice on the ship itself to each condition that has ice. `cargo_mass(condition)` gives the t on
/// board besides its weights, which decide how much of its side is out of the water.
void add_own_ice(Ship& ship, const std::function<double(std::size_t)>& cargo_mass);

/// The ice that items gather: on their sides, and on their roofs in place of the deck.
Weight ice_on(const Exposure& exposure, double allowance);

}  // namespace deckplan::ship
