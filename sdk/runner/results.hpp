// The tree of a run's results, which is also that of its file.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "stage_run.hpp"

namespace deckplan::runner {

struct Results {
    Tree tree;
    deckplan_status status = DECKPLAN_OK;  // of the call that ran the pipeline
    std::string message;
    bool has_any = false;  // some stage gave a result
};

/// Of one pipeline, or one case. `inputs` is the table of its files.
Results gather_results(Plan plan, Tree inputs, const Run& run, std::vector<Outcome> outcomes);

/// The map, after the entries that say what made it.
Tree with_heading(Tree entries);

/// Whether a stage's record is that of one that is done or infeasible.
bool has_finished(const Tree& record);

/// All but a sweep's `cases` and `merged`. Throws BadInput unless the file holds results in a format that
/// this version knows.
Tree read_results(const std::filesystem::path& file);

}  // namespace deckplan::runner
