// What has been understood of a problem, for the user to check.
#pragma once

#include <string>
#include <vector>

#include "arrange/model/problem.hpp"

namespace deckplan::arrange {

std::vector<std::string> problem_in_words(const Problem& problem);

}  // namespace deckplan::arrange
