// The outcomes of some scenarios as arrays.
#pragma once

#include "deckplan/tree.hpp"
#include "ferry/search/outcomes.hpp"

namespace deckplan::ferry {

/// The figures for each scenario, and over all of them.
Tree figures_tree(const Problem& problem, const Outcomes& outcomes);

/// Those, with what becomes of each vehicle, each leg and each port.
Tree outcomes_tree(const Problem& problem, Outcomes outcomes);

}  // namespace deckplan::ferry
