// Designs from an earlier results file, matched to today's items and decks by name.
#pragma once

#include <vector>

#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

/// The parameter `start`.
Field start_field();

/// From a map that conforms to it: the chosen design, or else the whole front. Throws BadInput.
std::vector<PartialLayout> earlier_partial_layouts(const Tree& start, const Problem& problem);

/// The items that have a place in the partial layout, as the parameter `positions`.
Tree positions_table(const PartialLayout& partial, const Problem& problem);

}  // namespace deckplan::arrange
