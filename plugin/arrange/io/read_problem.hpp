#pragma once

#include <vector>

#include "arrange/model/problem.hpp"
#include "deckplan/description.hpp"

namespace deckplan::arrange {

/// The parameters that state a problem.
std::vector<Field> problem_fields();

/// From a map that conforms to `problem_fields`, and has a ship. Throws BadInput.
Problem read_problem(const Tree& tree, const Preparation& preparation = {});

/// The parameter `objectives`.
Field objectives_field();

/// From a list that conforms to `objectives_field`.
std::vector<Objective> read_objectives(const Tree& names, const Problem& problem);

/// For the stage reference.
std::vector<Glossary> rules_and_objectives();

}  // namespace deckplan::arrange
