// What the stage evaluate stores besides the designs.
#pragma once

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::present {

/// The violations, the loading conditions, the distances, and a summary of the design that `export` takes by
/// default. `result` has the front and the population.
void add_evaluation(const arrange::Problem& problem, const Tree& statement, const arrange::Outcome& outcome,
                    const geometry::Poll& poll, Tree& result);

}  // namespace deckplan::present
