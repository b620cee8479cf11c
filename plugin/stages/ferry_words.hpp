// A ferry's problem and results as lines for people.
#pragma once

#include <string>

#include "deckplan/stage.hpp"
#include "ferry/study.hpp"

namespace deckplan::stages {

/// What was understood, with a warning for each type that can never board.
Validation sailing_in_words(const ferry::Problem& problem, const Tree& statement);

/// Where a vehicle of the first scenario parks, as in `behind no. 4, 2.1 m to port`.
std::string place_in_words(const ferry::Problem& problem, const ferry::Outcomes& outcomes,
                           std::size_t vehicle);

/// `result` has the bounds, and the lists if there are any.
Tree study_in_words(const ferry::Problem& problem, const ferry::Study& study, const Tree& result);

}  // namespace deckplan::stages
