// The parameters of the two optimising stages. The readers throw BadInput.
#pragma once

#include <vector>

#include "arrange/model/goal.hpp"
#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"
#include "search/control/budget.hpp"

namespace deckplan::arrange {

Field front_size_field();

bool uses_paper_method(const Tree& parameters);

// Of optimize-decks.
search::Budget decks_budget(const Tree& parameters, const Problem& problem);
double read_max_fill(const Tree& parameters, const Problem& problem);

// Of optimize-positions.
search::Budget positions_budget(const Tree& parameters, const Problem& problem);
Goal read_goal(const Tree& parameters, const Problem& problem);

/// A warning, if `distances` has weights that the goal does not use.
std::vector<InputProblem> unused_weights(const Tree& statement, const Goal& goal);

}  // namespace deckplan::arrange
