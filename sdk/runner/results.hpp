// The tree of a run's results, which is also that of its file.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "plan.hpp"
#include "scheduler.hpp"

namespace deckplan::runner {

struct Results {
    Tree tree;               // null if no stage gave a result
    deckplan_status status;  // of the call that ran the pipeline
    std::string message;
};

Results gather_results(const Plan& plan, const Catalogue& catalogue, std::vector<Outcome> outcomes);

/// Those that the plan was read from.
std::vector<std::filesystem::path> input_files(const Plan& plan);

/// Throws BadInput unless the file holds results in a format that this version knows.
Tree read_results(const std::filesystem::path& file);

}  // namespace deckplan::runner
