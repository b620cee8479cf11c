// A ferry's problem and results as lines for people.
#pragma once

#include <string>
#include <vector>

#include "deckplan/stage.hpp"
#include "ferry/search/study.hpp"

namespace deckplan::ferry {

/// What was understood, with a warning for each type that can never board.
Validation sailing_in_words(const Problem& problem, const Tree& statement);

/// `result` has the bounds, and the notice if there is one.
std::vector<std::string> study_in_words(const Problem& problem, const Study& study, const Tree& result);

/// For a study in which the ship cannot finish its voyage.
std::string why_stuck(const Problem& problem);

}  // namespace deckplan::ferry
