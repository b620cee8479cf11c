// Running a plan's stages, side by side where the graph allows.
#pragma once

#include <functional>
#include <vector>

#include "stage_run.hpp"

namespace deckplan::runner {

/// Does `work` in an arena of its own, which leaves the host's use of TBB alone. 0 threads means all.
void in_private_arena(int threads, const std::function<void()>& work);

/// Runs in the current arena, and gives an outcome for each stage. A stage that does not finish stops
/// only those that depend on it.
std::vector<Outcome> run_stages(Plan& plan, const Run& run);

}  // namespace deckplan::runner
