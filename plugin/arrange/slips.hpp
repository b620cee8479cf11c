// Magnitudes that look like a slip of units.
#pragma once

#include <vector>

#include "arrange/problem.hpp"

namespace deckplan::arrange {

/// Throws BadInput for an item that is many times the size of the ship.
void refuse_huge(const Item& item, const ship::Ship& ship);

/// Warnings, for a few of the items that are possible but unlikely.
std::vector<InputProblem> likely_slips(const Problem& problem);

}  // namespace deckplan::arrange
