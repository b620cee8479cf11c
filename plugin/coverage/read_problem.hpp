// A coverage problem from the parameters that state it.
#pragma once

#include "coverage/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::coverage {

std::vector<Field> problem_fields();

/// From a map that conforms to `problem_fields`, and with `obstacles` besides its own. Throws BadInput.
Problem read_problem(const Tree& tree, std::vector<Obstacle> obstacles);

}  // namespace deckplan::coverage
