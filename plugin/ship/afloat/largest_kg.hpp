// The highest centre of gravity with which a ship keeps its limits on stability.
#pragma once

#include <string>

#include "ship/model/ship.hpp"

namespace deckplan::ship {

struct LargestKg {
    double draught = 0;  // m
    double km = 0;
    double kg = 0;        // with the free-surface correction; no number if none keeps the limits
    std::string governs;  // the limit that a higher one breaks, or that cannot be kept
};

/// Upright and on an even keel, with no items in the wind and the flooded tanks empty before the damage.
LargestKg largest_kg(const Ship& ship, double displacement, const geometry::Poll& poll);

}  // namespace deckplan::ship
