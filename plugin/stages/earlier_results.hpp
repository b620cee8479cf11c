// Designs from an earlier results file, matched to today's items and decks by name.
#pragma once

#include <vector>

#include "arrange/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::stages {

/// The parameter `start`.
Field start_field();

/// From a map that conforms to it: the chosen design, or else the whole front. Throws BadInput.
std::vector<arrange::Draft> earlier_drafts(const Tree& start, const arrange::Problem& problem);

/// The items that have a place in the draft, as the parameter `positions`.
Tree positions_table(const arrange::Draft& draft, const arrange::Problem& problem);

}  // namespace deckplan::stages
