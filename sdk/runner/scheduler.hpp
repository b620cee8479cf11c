// Running a plan's stages, side by side where the graph allows.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plan.hpp"

namespace deckplan::runner {

struct Outcome {
    std::string status = "skipped";  // or the stage's own, "cancelled" or "failed"
    Tree result;                     // null if the stage gave none
    double seconds = 0;
    deckplan_status failure = DECKPLAN_OK;
    std::string message;  // of a failure

    /// Later stages can go on from it.
    [[nodiscard]] bool finished() const { return status == "done" || status == "infeasible"; }
};

/// Does `work` in an arena of its own, which leaves the host's use of TBB alone. 0 threads means all.
void in_private_arena(int threads, const std::function<void()>& work);

/// Runs in the current arena, and gives an outcome for each stage. A stage that does not finish stops
/// only those that depend on it.
std::vector<Outcome> run_stages(Plan& plan, Services& services);

}  // namespace deckplan::runner
