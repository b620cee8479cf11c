// The wave moment and shear of IACS UR S11.
#pragma once

#include <string>

#include "ship/model/limits.hpp"

namespace deckplan::ship {

/// The size of one of the wave's loads along the ship, in kN or kN·m.
Envelope wave_load(const WaveShip& ship, Overload way);

/// What still water may take: the least of `still_water`, and of `total` less `wave`. It may be negative.
Envelope left_for_still_water(const Envelope& still_water, const Envelope& total, const Envelope& wave);

/// What of the ship is outside the requirement's scope; empty if nothing is.
std::string beyond_wave_scope(const WaveShip& ship, double depth);

}  // namespace deckplan::ship
