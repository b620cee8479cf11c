// What a resumed run would do with each stage, and why.
#pragma once

#include "stage_run.hpp"

namespace deckplan::runner {

/// {ID: {action, reason}}, where the action is "reuse", "resume" or "run". It needs the run's saved_work.
Tree forecast(const Plan& plan, const Run& run);

}  // namespace deckplan::runner
