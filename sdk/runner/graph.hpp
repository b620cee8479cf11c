// Which stage takes input from which.
#pragma once

#include <cstddef>
#include <vector>

#include "plan.hpp"

namespace deckplan::runner {

/// Sets the inputs of a stage from its `from`, which may be null, and checks them against what it takes.
/// A stage without an instance has no description to check.
std::vector<InputProblem> connect(std::vector<PlannedStage>& stages, std::size_t index, const Tree* from);

/// Indices with each stage after its inputs. Throws BadInput, naming the stages, if they form a cycle.
std::vector<std::size_t> running_order(const std::vector<PlannedStage>& stages);

}  // namespace deckplan::runner
