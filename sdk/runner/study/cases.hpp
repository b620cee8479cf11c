// Checking and running the cases of a sweep.
#pragma once

#include "running.hpp"

namespace deckplan::runner {

/// The first case's outline, and `cases`: a list of {case, label [, forecast]}. Throws BadInput if any is
/// bad.
Tree check_cases(const JobParts& job, const Run& run);

/// As many cases are in memory at a time as there are threads, unless there is no results file.
Results run_cases(const JobParts& job, const Run& run);

}  // namespace deckplan::runner
