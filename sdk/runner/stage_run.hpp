// One stage of a run: reused, resumed or run afresh, and kept.
#pragma once

#include <span>
#include <string>

#include "checkpoints/saved_work.hpp"
#include "plan.hpp"

namespace deckplan::runner {

/// What a plan runs with.
struct Run {
    const Catalogue& catalogue;
    Services& services;
    SavedWork* saved_work = nullptr;  // none without a results file
    double checkpoint_seconds = 0;
    CaseNumber number;
};

struct Outcome {
    std::string status = "skipped";  // or the stage's own, "cancelled" or "failed"
    Tree result;                     // null if the stage gave none
    double seconds = 0;
    bool reused = false;
    Tree provenance = Tree::map();
    deckplan_status failure = DECKPLAN_OK;
    std::string message;  // of a failure

    /// Later stages can go on from it.
    [[nodiscard]] bool finished() const { return status == "done" || status == "infeasible"; }
};

/// `outcomes` has those of the stage's inputs.
Outcome run_stage(Plan& plan, std::size_t index, std::span<const Outcome> outcomes, const Run& run);

/// For `make_plan`, which can take long over a stage that need not run. It refers to `run`.
Recall recall_for(const Run& run);

/// The result, with what the runner adds to it.
Tree stage_record(const PlannedStage& stage, Outcome outcome);

/// Whether the files that a recorded stage wrote are where this run would put them, and as they were.
bool has_its_files(const Tree& record, const Run& run);

}  // namespace deckplan::runner
