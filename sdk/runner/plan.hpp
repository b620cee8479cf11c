// A pipeline that is checked and ready to run.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalogue.hpp"
#include "deckplan/description.hpp"
#include "services.hpp"
#include "stage_instance.hpp"

namespace deckplan::runner {

struct PlannedStage {
    std::string id;
    std::string use;
    Location location;
    std::vector<std::size_t> inputs;  // indices of stages
    std::uint64_t seed = 0;
    Tree parameters;  // with files loaded and defaults filled in
    Description description;
    std::optional<StageInstance> instance;  // kept from validation, for what it has prepared
    Tree summary;                           // a list of lines
};

struct Plan {
    std::int64_t seed = 0;
    std::vector<PlannedStage> stages;          // in the pipeline's order
    std::vector<std::filesystem::path> files;  // that it was read from

    /// The ids of the stages that one takes input from, as a list.
    [[nodiscard]] Tree from(const PlannedStage& stage) const;
};

/// The result that a stage will be given in place of running, or null. It is asked in running order.
using Recall = std::function<Tree(const Plan& plan, std::size_t index)>;

struct Planning {
    Recall recall;
    bool cancellable = false;  // a request to cancel then throws Error, before the next stage is validated
};

/// Loads the input files and validates every stage. Throws BadInput with all problems; logs warnings.
/// A stage that is recalled has passed before, and is not validated again.
Plan make_plan(const Tree& pipeline, const Catalogue& catalogue, Services& services,
               const Planning& planning = {});

/// A pipeline that gives the same plan, but needs no file and leans on no default.
Tree resolved_pipeline(Plan plan);

/// {stages: {ID: {use, from, summary}}}
Tree outline(const Plan& plan);

/// Depends on nothing else, so adding or moving a stage leaves the others' results alone. Below 2^63.
std::uint64_t stage_seed(std::int64_t pipeline_seed, const std::string& id);

}  // namespace deckplan::runner
