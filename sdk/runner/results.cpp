#include "results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "deckplan/text.hpp"
#include "platform.hpp"
#include "store/store.hpp"

namespace deckplan::runner {
namespace {

constexpr const char* format_name = "deckplan-results";
constexpr std::int64_t format_version = 1;

/// A stage that gives nothing, such as a report, does not count as a later one.
bool is_final(const Plan& plan, std::size_t index) {
    return std::none_of(plan.stages.begin(), plan.stages.end(), [&](const PlannedStage& stage) {
        return !stage.description.gives.empty() &&
               std::find(stage.inputs.begin(), stage.inputs.end(), index) != stage.inputs.end();
    });
}

struct Verdict {
    const char* word;
    deckplan_status status;
    std::string message;
};

/// An infeasible stage matters only at the end of the graph: a random start is infeasible too.
Verdict judge(const Plan& plan, const std::vector<Outcome>& outcomes, bool has_results) {
    std::vector<std::string> failures;
    std::vector<std::string> infeasible;
    deckplan_status failure = DECKPLAN_FAILED;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        const Outcome& outcome = outcomes[i];
        const std::string stage = "stage " + in_quotes(plan.stages[i].id);
        if (outcome.status == "failed") {
            failures.push_back(stage + " failed: " + outcome.message);
            // DECKPLAN_BAD_INPUT promises that no file has been touched.
            failure =
                outcome.failure == DECKPLAN_BAD_INPUT && has_results ? DECKPLAN_FAILED : outcome.failure;
        } else if (outcome.status == "infeasible" && is_final(plan, i)) {
            const Tree* message = outcome.result.find("message");
            const bool has_text = message != nullptr && message->kind() == Tree::Kind::text;
            infeasible.push_back(stage + ": " + (has_text ? message->text() : "no feasible design"));
        }
    }
    if (!failures.empty()) {
        return {"failed", failure, fmt::format("{}", fmt::join(failures, "\n"))};
    }
    if (!std::all_of(outcomes.begin(), outcomes.end(),
                     [](const Outcome& outcome) { return outcome.finished(); })) {
        return {"cancelled", DECKPLAN_CANCELLED, "the run was cancelled"};
    }
    return {infeasible.empty() ? "done" : "infeasible", DECKPLAN_OK,
            fmt::format("{}", fmt::join(infeasible, "\n"))};
}

Tree stage_record(const PlannedStage& stage, Outcome outcome) {
    Tree record = outcome.result.is_null() ? Tree::map() : std::move(outcome.result);
    record.set("use", stage.use);
    record.set("status", outcome.status);
    record.set("seed", stage.seed);
    record.set("seconds", outcome.seconds);
    if (outcome.status == "failed") {
        record.set("message", outcome.message);
    }
    return record;
}

void collect_files(const Tree& tree, std::set<std::shared_ptr<const std::string>>& files) {
    if (tree.location().file) {
        files.insert(tree.location().file);
    }
    for (const auto& child : tree.children()) {
        collect_files(child, files);
    }
}

}  // namespace

Results gather_results(const Plan& plan, const Catalogue& catalogue, std::vector<Outcome> outcomes) {
    const bool has_results = std::any_of(outcomes.begin(), outcomes.end(),
                                         [](const Outcome& outcome) { return !outcome.result.is_null(); });
    const Verdict verdict = judge(plan, outcomes, has_results);
    if (!has_results) {
        return {{}, verdict.status, verdict.message};
    }
    Tree root = Tree::map({{"format", format_name},
                           {"format_version", format_version},
                           {"product_version", DECKPLAN_VERSION},
                           {"build", DECKPLAN_BUILD},
                           {"processor", printable(trimmed(platform::processor_name()))},
                           {"status", verdict.word}});
    if (!verdict.message.empty()) {
        root.set("message", verdict.message);
    }
    Tree plugins = Tree::map();
    Tree stages = Tree::map();
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        const deckplan_plugin& plugin = *catalogue.find(plan.stages[i].use);
        plugins.set(plugin.name, plugin.version);
        stages.add(plan.stages[i].id, stage_record(plan.stages[i], std::move(outcomes[i])));
    }
    root.set("plugins", std::move(plugins));
    root.set("pipeline", resolved_pipeline(plan));
    root.set("stages", std::move(stages));
    return {std::move(root), verdict.status, verdict.message};
}

std::vector<std::filesystem::path> input_files(const Plan& plan) {
    std::set<std::shared_ptr<const std::string>> names;
    for (const auto& stage : plan.stages) {
        names.insert(stage.location.file);
        collect_files(stage.parameters, names);
    }
    std::set<std::filesystem::path> files;
    for (const auto& name : names) {
        files.insert(*name);
    }
    return {files.begin(), files.end()};
}

Tree read_results(const std::filesystem::path& file) {
    Tree root = read_hdf5(file);
    const Tree* format = root.find("format");
    const Tree* version = root.find("format_version");
    if (format == nullptr || *format != Tree(format_name) || version == nullptr) {
        throw BadInput({},
                       in_quotes(file.string()) + " is an HDF5 file, but does not hold deckplan's results");
    }
    if (*version != Tree(format_version)) {
        throw BadInput({}, fmt::format("{} has format version {}; this deckplan reads version {}",
                                       in_quotes(file.string()), in_words(*version), format_version));
    }
    return root;
}

}  // namespace deckplan::runner
