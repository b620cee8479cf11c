// A balance problem from the parameters that state it.
#pragma once

#include "balance/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::balance {

std::vector<Field> problem_fields();

/// From a map that conforms to `problem_fields`. Throws BadInput.
Problem read_problem(const Tree& tree);

}  // namespace deckplan::balance
