#include "results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "deckplan/text.hpp"
#include "platform.hpp"
#include "store/store.hpp"

namespace deckplan::runner {
namespace {

constexpr const char* format_name = "deckplan-results";
constexpr std::int64_t format_version = 1;

/// A later stage counts only if it gives designs in this one's place, and not a report or a sum of them.
bool is_final(const Plan& plan, const std::vector<Outcome>& outcomes, std::size_t index) {
    for (std::size_t later = 0; later < plan.stages.size(); ++later) {
        const std::string& gives = plan.stages[later].description.gives;
        if (!gives.empty() && std::ranges::count(plan.stages[later].inputs, index) > 0 &&
            (gives == "any" || gives == plan.stages[index].description.gives ||
             outcomes[later].result.find("front") != nullptr)) {
            return false;
        }
    }
    return true;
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
        } else if (outcome.status == "infeasible" && is_final(plan, outcomes, i)) {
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

}  // namespace

Results gather_results(Plan plan, Tree inputs, const Run& run, std::vector<Outcome> outcomes) {
    const bool has_results = std::any_of(outcomes.begin(), outcomes.end(),
                                         [](const Outcome& outcome) { return !outcome.result.is_null(); });
    const Verdict verdict = judge(plan, outcomes, has_results);
    Tree root = Tree::map({{"status", verdict.word}});
    if (!verdict.message.empty()) {
        root.set("message", verdict.message);
    }
    Tree plugins = Tree::map();
    Tree code = Tree::map();
    Tree stages = Tree::map();
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        const deckplan_plugin& plugin = *run.catalogue.find(plan.stages[i].use);
        plugins.set(plugin.name, plugin.version);
        if (run.saved_work != nullptr) {
            code.set(plugin.name, run.catalogue.code_of(plan.stages[i].use));
        }
        stages.add(plan.stages[i].id, stage_record(plan.stages[i], std::move(outcomes[i])));
    }
    root.set("plugins", std::move(plugins));
    root.set("code", std::move(code));
    root.set("inputs", std::move(inputs));
    root.set("pipeline", resolved_pipeline(std::move(plan)));
    root.set("stages", std::move(stages));
    return {std::move(root), verdict.status, verdict.message, has_results};
}

Tree with_heading(Tree entries) {
    Tree root = Tree::map({{"format", format_name},
                           {"format_version", format_version},
                           {"product_version", DECKPLAN_VERSION},
                           {"build", DECKPLAN_BUILD},
                           {"processor", printable(trimmed(platform::processor_name()))}});
    for (std::size_t k = 0; k < entries.keys().size(); ++k) {
        root.add(entries.keys()[k], std::move(entries.child(k)));
    }
    return root;
}

bool has_finished(const Tree& record) {
    return record["status"] == Tree("done") || record["status"] == Tree("infeasible");
}

Tree read_results(const std::filesystem::path& file) {
    // The attributes come first, since the rest of a foreign or a newer file may be anything.
    const Tree root = read_hdf5(file, {}, [](std::span<const std::string>) { return false; });
    const Tree* format = root.find("format");
    const Tree* version = root.find("format_version");
    if (format == nullptr || *format != Tree(format_name) || version == nullptr) {
        throw BadInput({}, in_quotes(platform::text_of(file)) +
                               " is an HDF5 file, but does not hold deckplan's results");
    }
    if (*version != Tree(format_version)) {
        throw BadInput({},
                       fmt::format("{} has format version {}; this deckplan reads version {}",
                                   in_quotes(platform::text_of(file)), in_words(*version), format_version));
    }
    Tree results = read_hdf5(file, {}, [](std::span<const std::string> path) {
        return path[0] != "cases" && path[0] != "merged";
    });
    for (const char* key : {"status", "pipeline", "stages"}) {
        if (results.find(key) == nullptr) {
            throw BadInput({},
                           in_quotes(platform::text_of(file)) + " is damaged: it has no " + in_quotes(key));
        }
    }
    return results;
}

}  // namespace deckplan::runner
