// A ferry's plan as a tree, in which vehicles and decks go by name.
#pragma once

#include "deckplan/description.hpp"
#include "ferry/plan.hpp"

namespace deckplan::stages {

/// The parameter `plan`, which has the form of the result `plan`.
Field ferry_plan_field();

Tree ferry_plan_tree(const ferry::Problem& problem, const ferry::Plan& plan);

/// From any tree. Throws BadInput if it is no plan, or does not suit the problem.
ferry::Plan read_ferry_plan(const ferry::Problem& problem, const Tree& given);

}  // namespace deckplan::stages
