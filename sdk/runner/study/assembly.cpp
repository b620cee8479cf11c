#include "study/assembly.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "checkpoints/provenance.hpp"
#include "deckplan/status.hpp"
#include "store/growing_file.hpp"
#include "study/comparison.hpp"

namespace deckplan::runner {
namespace {

/// The cases in which one stage has solved one problem.
struct Group {
    std::string stage;
    std::string merged_by;
    std::vector<std::int64_t> cases;
};

/// With `front/case`, so that each merged design says where it came from.
Tree marked(Tree record, std::int64_t number) {
    Tree result = bare_result(std::move(record));
    const std::uint64_t designs = result["front"]["objectives"].array().shape.at(0);
    result.find("front")->set("case", Array{std::vector<std::int64_t>(designs, number), {designs}, {"1"}});
    return result;
}

class Assembly {
  public:
    Assembly(const Cases& cases, const Run& run) : cases_(cases), run_(run), root_(cases.header) {
        if (run.saved_work != nullptr) {
            file_.emplace(run.saved_work->folder().results(), run.saved_work->folder().path());
        }
        for (const char* key : {"plugins", "code", "stages"}) {
            root_.set(key, Tree::map());
        }
        root_.set("inputs", Tree::list());
    }

    Results go() {
        for (const std::int64_t number : cases_.numbers) {
            Tree record = cases_.record(number);
            take_note(number, record);
            store("cases", number, std::move(record));
        }
        Tree& sweep = *root_.find("sweep");
        comparison_.write_to(sweep);
        merge_fronts(sweep.set("merged", Tree::list()));
        drop_superseded_fronts();
        Results results = verdict();
        if (file_) {
            file_->finish(root_);
        }
        results.tree = std::move(root_);
        for (auto& [group, entries] : in_memory_) {
            results.tree.set(group, std::move(entries));
        }
        return results;
    }

  private:
    void store(const std::string& group, std::int64_t number, Tree tree) {
        if (file_) {
            file_->add(group, std::to_string(number), tree);
        } else {
            in_memory_.try_emplace(group, Tree::map())
                .first->second.add(std::to_string(number), std::move(tree));
        }
    }

    void take_note(std::int64_t number, const Tree& record) {
        comparison_.add(number, record);
        const std::string& status = record["status"].text();
        constexpr std::int64_t most_told = 10;
        if (++statuses_[status] <= most_told && status == "failed") {
            failures_ +=
                fmt::format("\ncase {} ({}): {}", number, record["label"].text(), record["message"].text());
        }
        for (const char* key : {"plugins", "code"}) {
            for (std::size_t k = 0; k < record.children_of(key).size(); ++k) {
                root_.find(key)->set(record[key].keys()[k], record[key].children()[k]);
            }
        }
        for (const Tree& input : record.children_of("inputs")) {
            if (inputs_.insert(input["sha256"].text() + input["file"].text()).second) {
                root_.find("inputs")->append(input);
            }
        }
        const Tree& stages = record["stages"];
        for (const std::string& id : stages.keys()) {
            const std::string merged_by = provenance_text(stages[id], "merged_by");
            if (!merged_by.empty() && has_finished(stages[id]) && stages[id].find("front") != nullptr) {
                const auto [found, is_new] =
                    group_of_.try_emplace(provenance_text(stages[id], "problem") + id, groups_.size());
                if (is_new) {
                    groups_.push_back({id, merged_by});
                    if (++problems_of_[id] == 1) {
                        searches_.push_back(id);
                    }
                }
                groups_[found->second].cases.push_back(number);
            }
        }
    }

    /// A few cases at a time, so that memory does not grow with their number.
    [[nodiscard]] Tree merge(const Group& group) const {
        constexpr std::size_t batch = 8;
        const deckplan_plugin* plugin = run_.catalogue.find(group.merged_by);
        if (plugin == nullptr) {
            throw BadInput({}, run_.catalogue.unknown(group.merged_by));
        }
        StageInstance merger(*plugin, group.merged_by);
        Tree merged;
        for (std::size_t first = 0; first < group.cases.size(); first += batch) {
            StageCall call{group.merged_by, Tree::map({{"final", first + batch >= group.cases.size()}}),
                           Tree::map(), 0};
            if (first > 0) {
                call.inputs.add("cases so far", std::exchange(merged, {}));
            }
            for (const std::int64_t number :
                 std::span(group.cases).subspan(first, std::min(batch, group.cases.size() - first))) {
                Tree record = cases_.record(number);
                call.inputs.add(fmt::format("{}/{}", number, group.stage),
                                marked(std::move(*record.find("stages")->find(group.stage)), number));
            }
            merged = merger.run(std::move(call), run_.services);
        }
        merged.set("use", group.merged_by);
        merged.set("seed", 0);
        merged.set("seconds", 0.0);
        merged.set("cases", Array{group.cases, {group.cases.size()}, {"1"}});
        return merged;
    }

    /// Groups that start at one case are next to each other, and are stored together under its number.
    void merge_fronts(Tree& table) {
        Tree stages = Tree::map();
        for (std::size_t k = 0; k < groups_.size(); ++k) {
            const Group& group = groups_[k];
            try {
                if (group.cases.size() > 1) {
                    const Tree& merged = stages.set(group.stage, merge(group));
                    const Tree* volume = merged["front"].find("hypervolume");
                    table.append(Tree::map({{"number", group.cases[0]},
                                            {"stage", group.stage},
                                            {"cases", group.cases.size()},
                                            {"designs", merged["front"]["objectives"].array().shape.at(0)},
                                            {"hypervolume", volume != nullptr ? volume->number() : 0.0}}));
                    if (problems_of_[group.stage] == 1) {
                        root_.find("stages")->set(group.stage, merged);
                    }
                }
            } catch (const std::runtime_error& error) {
                run_.services.warn(group.stage, fmt::format("the fronts from case {} on are not merged: {}",
                                                            group.cases[0], error.what()));
            }
            if ((k + 1 == groups_.size() || groups_[k + 1].cases[0] != group.cases[0]) &&
                !stages.keys().empty()) {
                store("merged", group.cases[0], Tree::map({{"stages", std::exchange(stages, Tree::map())}}));
            }
        }
    }

    /// Commands take the root's last front for the study's result, which it is not if a later search has
    /// none.
    void drop_superseded_fronts() {
        Tree& stages = *root_.find("stages");
        const auto last_without = std::find_if(searches_.rbegin(), searches_.rend(),
                                               [&](const auto& id) { return stages.find(id) == nullptr; });
        for (auto id = last_without; id != searches_.rend(); ++id) {
            stages.erase(*id);
        }
    }

    Results verdict() {
        const std::size_t all = cases_.numbers.size();
        const std::int64_t unfinished = statuses_["cancelled"] + statuses_["skipped"];
        Results results{.status = DECKPLAN_OK, .has_any = true};
        const char* word = "done";
        if (unfinished > 0) {
            word = "cancelled";
            results.status = DECKPLAN_CANCELLED;
            results.message =
                fmt::format("the run was cancelled, with {} of its {} cases unfinished", unfinished, all);
        } else if (statuses_["failed"] > 0) {
            word = "failed";
            results.status = DECKPLAN_FAILED;
            results.message = fmt::format("{} of {} cases failed{}", statuses_["failed"], all, failures_);
        } else if (all > 0 && statuses_["done"] == 0) {
            word = "infeasible";
            results.message = "no case has a feasible design";
        }
        root_.set("status", word);
        if (!results.message.empty()) {
            root_.set("message", results.message);
        }
        return results;
    }

    const Cases& cases_;
    const Run& run_;
    Tree root_;
    std::optional<GrowingFile> file_;
    std::map<std::string, Tree> in_memory_;
    Comparison comparison_;
    std::map<std::string, std::int64_t> statuses_;
    std::string failures_;
    std::set<std::string> inputs_;
    std::vector<Group> groups_;
    std::map<std::string, std::size_t> group_of_;
    std::map<std::string, int> problems_of_;  // a stage: how many it has solved
    std::vector<std::string> searches_;       // those stages, in order
};

}  // namespace

Results assemble(const Cases& cases, const Run& run) {
    return Assembly(cases, run).go();
}

}  // namespace deckplan::runner
