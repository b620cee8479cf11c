#include "stage_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "cad/cad_module.hpp"
#include "checkpoints/digest.hpp"
#include "checkpoints/provenance.hpp"
#include "checkpoints/side_writes.hpp"
#include "deckplan/status.hpp"
#include "passing_on.hpp"
#include "safe_file.hpp"

namespace deckplan::runner {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

std::string status_of(const Tree& result) {
    const Tree* status = result.find("status");
    for (const char* known : {"done", "infeasible", "cancelled"}) {
        if (status != nullptr && *status == Tree(known)) {
            return known;
        }
    }
    throw Error(DECKPLAN_FAILED, "its result needs a \"status\" of done, infeasible or cancelled");
}

/// The cases of a sweep must not write over each other's files.
std::string name_in(const Run& run, const std::string& name) {
    const std::size_t ending = std::min(name.rfind('.'), name.size());
    return run.number ? fmt::format("{}-case-{}{}", name.substr(0, ending), *run.number, name.substr(ending))
                      : name;
}

class StageRun {
  public:
    StageRun(Plan& plan, std::size_t index, std::span<const Outcome> outcomes, const Run& run)
        : plan_(plan),
          stage_(plan.stages[index]),
          outcomes_(outcomes),
          run_(run),
          label_(run.number ? fmt::format("{}/{}", *run.number, stage_.id) : stage_.id) {}

    Outcome go() {
        if (run_.saved_work != nullptr) {
            find_key();
            reuse(run_.saved_work->finished(key_));
        }
        if (!outcome_.reused && run_.services.cancelled(label_)) {
            return {};
        }
        if (!outcome_.reused) {
            run_.services.tell(DECKPLAN_SERVICE_STAGE_STATUS, label_,
                               Tree::map({{"status", "running"}, {"use", stage_.use}}));
            try {
                call();
            } catch (...) {
                outcome_.failure = current_failure(outcome_.message);
                outcome_.status = outcome_.failure == DECKPLAN_CANCELLED ? "cancelled" : "failed";
            }
            outcome_.seconds = earlier_seconds_ + seconds_since(start_);
            keep();
        }
        stage_.instance.reset();
        run_.services.tell(DECKPLAN_SERVICE_STAGE_STATUS, label_,
                           Tree::map({{"status", outcome_.status},
                                      {"use", stage_.use},
                                      {"seconds", outcome_.seconds},
                                      {"reused", outcome_.reused}}));
        return std::move(outcome_);
    }

  private:
    void find_key() {
        std::vector<std::string> results(outcomes_.size());
        for (const std::size_t input : stage_.inputs) {
            results[input] = outcomes_[input].provenance["result"].text();
        }
        const std::string code = run_.catalogue.code_of(stage_.use);
        key_ = stage_key(plan_, stage_, code, results);
        outcome_.provenance = Tree::map({{"key", key_}, {"code", code}});
    }

    void reuse(Tree record) {
        if (!record.is_null() && has_its_files(record, run_)) {
            outcome_ = {.status = record["status"].text(),
                        .seconds = record["seconds"].number(),
                        .reused = true,
                        .provenance = record["provenance"]};
            outcome_.result = bare_result(std::move(record));
        }
    }

    void call() {
        StageCall call{label_, stage_.parameters, Tree::map(), stage_.seed};
        for (const std::size_t input : stage_.inputs) {
            call.inputs.add(plan_.stages[input].id, outcomes_[input].result);
        }
        call.own_services[DECKPLAN_SERVICE_OUTPUT_FILE] = [this](const Tree& request) {
            return output(request), Tree();
        };
        if (!run_.services.is_offered(DECKPLAN_SERVICE_STEP_FILE)) {
            call.own_services[DECKPLAN_SERVICE_STEP_FILE] = step_file;
        }
        if (run_.saved_work != nullptr && !run_.services.is_offered(DECKPLAN_SERVICE_CHECKPOINT)) {
            add_checkpoints(call);
        }
        if (Tree state = run_.services.call(DECKPLAN_SERVICE_RESUME, label_, nullptr, true);
            !state.is_null()) {
            call.resume = std::move(state);
        }
        if (!stage_.instance) {
            throw Error(DECKPLAN_FAILED, "it has no instance");
        }
        Tree result = bare_result(stage_.instance->run(std::move(call), run_.services));
        status_of(result);
        if (stage_.description.passes_on && !stage_.inputs.empty()) {
            pass_on(outcomes_[stage_.inputs[0]].result, result);
        }
        outcome_.status = status_of(result);
        outcome_.result = std::move(result);
    }

    void add_checkpoints(StageCall& call) {
        if (Tree kept = run_.saved_work->checkpoint(key_); !kept.is_null()) {
            earlier_seconds_ = kept["seconds"].number();
            call.resume = std::move(*kept.find("state"));
            run_.services.tell(DECKPLAN_SERVICE_LOG, label_,
                               Tree::map({{"level", "info"},
                                          {"text", fmt::format("goes on from its checkpoint at {:.1f} s",
                                                               earlier_seconds_)}}));
        }
        call.own_services[DECKPLAN_SERVICE_CHECKPOINT_DUE] = [this](const Tree& /*none*/) {
            return Tree(seconds_since(last_checkpoint_) >= run_.checkpoint_seconds);
        };
        call.own_services[DECKPLAN_SERVICE_CHECKPOINT] = [this](const Tree& state) {
            side_writes_.attempt(run_.services, label_, [&] {
                run_.saved_work->keep_checkpoint(
                    key_,
                    Tree::map({{"seconds", earlier_seconds_ + seconds_since(start_)}, {"state", state}}));
            });
            last_checkpoint_ = Clock::now();
            return Tree();
        };
    }

    void output(const Tree& request) {
        const std::string& name = request["name"].text();
        const std::string& content = request["content"].text();
        if (run_.services.is_offered(DECKPLAN_SERVICE_OUTPUT_FILE)) {
            Tree renamed = request;
            renamed.set("name", name_in(run_, name));
            run_.services.call(DECKPLAN_SERVICE_OUTPUT_FILE, label_, LentTree(std::move(renamed)).node(),
                               true);
        } else {
            const auto file = run_.services.output_path(name_in(run_, name));
            refuse_input(file, plan_.files);
            check_replaceable(file);
            run_.services.note_output(label_, name_in(run_, name));
            replace_file(file, content);
        }
        if (run_.saved_work != nullptr) {
            Tree* files = outcome_.provenance.find("files");
            (files != nullptr ? *files : outcome_.provenance.set("files", Tree::map()))
                .set(name, digest_of_bytes(content));
        }
    }

    void keep() {
        if (run_.saved_work != nullptr && outcome_.finished()) {
            outcome_.provenance.set("result", digest_of_result(outcome_.result));
            side_writes_.attempt(run_.services, label_, [&] {
                run_.saved_work->keep_finished(key_, stage_record(stage_, outcome_));
            });
        }
    }

    const Plan& plan_;
    PlannedStage& stage_;
    std::span<const Outcome> outcomes_;
    const Run& run_;
    std::string label_;
    std::string key_;
    Outcome outcome_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point last_checkpoint_ = start_;
    double earlier_seconds_ = 0;
    SideWrites side_writes_;
};

}  // namespace

Outcome run_stage(Plan& plan, std::size_t index, std::span<const Outcome> outcomes, const Run& run) {
    return StageRun(plan, index, outcomes, run).go();
}

Recall recall_for(const Run& run) {
    if (run.saved_work == nullptr) {
        return {};
    }
    return [&run, results = std::vector<std::string>()](const Plan& plan, std::size_t index) mutable {
        const PlannedStage& stage = plan.stages[index];
        results.resize(plan.stages.size());
        if (std::ranges::any_of(stage.inputs, [&](std::size_t input) { return results[input].empty(); })) {
            return Tree();
        }
        Tree record =
            run.saved_work->finished(stage_key(plan, stage, run.catalogue.code_of(stage.use), results));
        results[index] = provenance_text(record, "result");
        return record.is_null() ? Tree() : bare_result(std::move(record));
    };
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
    if (outcome.reused) {
        record.set("reused", true);
    }
    if (!outcome.provenance.keys().empty()) {
        record.set("provenance", std::move(outcome.provenance));
    }
    return record;
}

bool has_its_files(const Tree& record, const Run& run) {
    const Tree* files = record["provenance"].find("files");
    return files == nullptr ||
           (!run.services.is_offered(DECKPLAN_SERVICE_OUTPUT_FILE) &&
            std::ranges::all_of(files->keys(), [&](const std::string& name) {
                return Tree(digest_of_file(run.services.output_path(name_in(run, name)))) == (*files)[name];
            }));
}

}  // namespace deckplan::runner
