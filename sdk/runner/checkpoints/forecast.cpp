#include "checkpoints/forecast.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "checkpoints/provenance.hpp"
#include "graph.hpp"

namespace deckplan::runner {
namespace {

std::set<std::string> changed_parameters(const Tree& now, const Tree& then) {
    std::set<std::string> changed;
    for (const Tree* side : {&now, &then}) {
        for (const std::string& key : side->keys()) {
            if (now.find(key) == nullptr || then.find(key) == nullptr || now[key] != then[key]) {
                changed.insert(in_quotes(key));
            }
        }
    }
    return changed;
}

/// What differs in the stage itself from the earlier run; empty if nothing does.
std::string own_change(const Plan& plan, const PlannedStage& stage, const std::string& code,
                       const Tree& earlier) {
    const Tree* record = earlier.find("stages") != nullptr ? earlier["stages"].find(stage.id) : nullptr;
    const Tree* planned =
        earlier.find("pipeline") != nullptr ? earlier["pipeline"]["stages"].find(stage.id) : nullptr;
    if (record == nullptr || planned == nullptr || (*record)["use"] != Tree(stage.use)) {
        return "there is no earlier result";
    }
    if (const std::string& status = (*record)["status"].text(); status != "done" && status != "infeasible") {
        return "it did not finish: its status is " + status;
    }
    if (provenance_text(*record, "result").empty()) {
        return "its earlier result has no hashes";
    }
    std::vector<std::string> changes;
    if (const auto names = changed_parameters(stage.parameters, (*planned)["with"]); !names.empty()) {
        changes.push_back(fmt::format("{}", fmt::join(names, ", ")));
    }
    if ((*planned)["from"] != plan.from(stage)) {
        changes.emplace_back("\"from\"");
    }
    if ((*record)["seed"] != Tree(stage.seed)) {
        changes.emplace_back("the seed");
    }
    if (provenance_text(*record, "code") != code) {
        changes.emplace_back("the plugin's code");
    }
    return changes.empty() ? "" : fmt::format("{} changed", fmt::join(changes, " and "));
}

Tree verdict(const char* action, const std::string& reason) {
    return Tree::map({{"action", action}, {"reason", reason}});
}

/// Sets the digest of the stage's result if it is reused.
Tree forecast_stage(const Plan& plan, std::size_t index, const Run& run, const Tree& earlier,
                    std::vector<std::string>& results) {
    const PlannedStage& stage = plan.stages[index];
    if (earlier.is_null() && run.saved_work->is_empty()) {
        return verdict("run", own_change(plan, stage, "", earlier));
    }
    const std::string code = run.catalogue.code_of(stage.use);
    const std::string change = own_change(plan, stage, code, earlier);
    const auto open =
        std::ranges::find_if(stage.inputs, [&](std::size_t input) { return results[input].empty(); });
    if (open != stage.inputs.end()) {
        return verdict("run", !change.empty() ? change
                                              : fmt::format("unless {} gives what it gave before",
                                                            in_quotes(plan.stages[*open].id)));
    }
    const std::string key = stage_key(plan, stage, code, results);
    if (const Tree record = run.saved_work->finished(key); !record.is_null()) {
        if (!has_its_files(record, run)) {
            return verdict("run", "a file that it wrote is missing or has changed");
        }
        results[index] = provenance_text(record, "result");
        return verdict("reuse", "nothing has changed");
    }
    if (!run.saved_work->checkpoint(key).is_null()) {
        return verdict("resume", "it has a checkpoint");
    }
    if (!change.empty()) {
        return verdict("run", change);
    }
    return verdict("run", provenance_text(earlier["stages"][stage.id], "key") == key
                              ? "its stored result has been altered"
                              : "its input changed");
}

}  // namespace

Tree forecast(const Plan& plan, const Run& run) {
    const Tree earlier = run.saved_work->earlier_run(run.number);
    std::vector<std::string> results(plan.stages.size());
    std::vector<Tree> verdicts(plan.stages.size());
    for (const std::size_t index : running_order(plan.stages)) {
        verdicts[index] = forecast_stage(plan, index, run, earlier, results);
    }
    Tree all = Tree::map();
    for (std::size_t k = 0; k < verdicts.size(); ++k) {
        all.add(plan.stages[k].id, std::move(verdicts[k]));
    }
    return all;
}

}  // namespace deckplan::runner
