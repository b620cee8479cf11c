// A ferry's plan as a tree, in which vehicles and decks go by name.
#pragma once

#include "deckplan/description.hpp"
#include "ferry/loading/plan.hpp"

namespace deckplan::ferry {

/// The parameter `plan`, which has the form of the result `plan`.
Field ferry_plan_field();

Tree ferry_plan_tree(const Problem& problem, const VoyagePlan& plans);

/// From any tree. Throws BadInput if it is no plan, or does not suit the problem.
VoyagePlan read_ferry_plan(const Problem& problem, const Tree& given);

}  // namespace deckplan::ferry
