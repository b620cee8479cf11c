// A ferry's problem and results as lines for people.
#pragma once

#include <string>

#include "deckplan/stage.hpp"
#include "ferry/search/study.hpp"

namespace deckplan::ferry {

/// What was understood, with a warning for each type that can never board.
Validation sailing_in_words(const Problem& problem, const Tree& statement);

/// Where a vehicle of the first scenario parks, as in `behind no. 4, 2.1 m to port`.
std::string place_in_words(const Problem& problem, const Outcomes& outcomes, std::size_t vehicle);

/// `result` has the bounds, and the lists if there are any.
Tree study_in_words(const Problem& problem, const Study& study, const Tree& result);

}  // namespace deckplan::ferry
