// The result of optimize-balance.
#pragma once

#include "balance/optimize.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::balance {

/// `statement` is the tree that the problem was read from.
Tree result_tree(const Problem& problem, const Tree& statement, const Outcome& outcome);

}  // namespace deckplan::balance
