// Magnitudes that look like a slip of units.
#pragma once

#include <vector>

#include "arrange/model/problem.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::arrange {

/// Throws BadInput for an item that is many times the size of the ship.
void refuse_huge(const Item& item, const ship::Ship& ship);

/// The warnings about the ship, and those for a few of the items that are possible but unlikely.
std::vector<InputProblem> likely_mistakes(const Problem& problem, const Tree& statement);

/// A warning if a tall item reaches up through a keep-out that is not said to be open; otherwise empty.
std::string assumed_opening(const Problem& problem, const Layout& layout);

}  // namespace deckplan::arrange
