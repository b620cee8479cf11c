// The walkways by which people get from their vehicles to the exits of a car deck (SOLAS II-2/13.5.1).
#pragma once

#include "ship/model/ship.hpp"

namespace deckplan::ferry {

inline constexpr double least_walkway_width = 0.6;  // m

/// Lays a walkway along the deck through each of its `entrances` that is on none yet. Throws BadInput if an
/// entrance has no room for one, or is on one that is narrower.
void lay_walkways(ship::Deck& deck, double width);

}  // namespace deckplan::ferry
