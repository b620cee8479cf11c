// What a stage with `passes_on` inherits from its input.
#pragma once

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Adds to a stage's result or preview those entries of its input that it lacks, and that are not about the
/// earlier stage itself. The input's `front` comes without designs if the stage calls them infeasible, or
/// states another `problem`. A result whose front has no designs is infeasible.
void pass_on(const Tree& input, Tree& result);

}  // namespace deckplan::runner
