#include "scheduler.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <set>

#include "deckplan/status.hpp"

namespace deckplan::runner {
namespace {

std::string status_of(const Tree& result) {
    const Tree* status = result.find("status");
    for (const char* known : {"done", "infeasible", "cancelled"}) {
        if (status != nullptr && *status == Tree(known)) {
            return known;
        }
    }
    throw Error(DECKPLAN_FAILED, "its result needs a \"status\" of done, infeasible or cancelled");
}

class Scheduler {
  public:
    Scheduler(Plan& plan, Services& services)
        : plan_(plan), services_(services), outcomes_(plan.stages.size()) {
        for (const auto& stage : plan.stages) {
            awaited_.push_back(stage.inputs.size());
        }
    }

    std::vector<Outcome> run() {
        for (std::size_t i = 0; i < plan_.stages.size(); ++i) {
            if (plan_.stages[i].inputs.empty()) {
                const std::lock_guard lock(mutex_);
                release(i);
            }
        }
        tasks_.wait();
        return std::move(outcomes_);
    }

  private:
    // A task takes the first ready stage and not its own, since TBB would start the last one first.
    void release(std::size_t index) {
        ready_.insert(index);
        tasks_.run([this] { run_first_ready(); });
    }

    void run_first_ready() {
        std::unique_lock lock(mutex_);
        const std::size_t index = ready_.extract(ready_.begin()).value();
        lock.unlock();
        run_stage(plan_.stages[index], outcomes_[index]);
        lock.lock();
        for (std::size_t later = 0; later < plan_.stages.size() && outcomes_[index].finished(); ++later) {
            const auto& inputs = plan_.stages[later].inputs;
            if (std::find(inputs.begin(), inputs.end(), index) != inputs.end() && --awaited_[later] == 0) {
                release(later);
            }
        }
    }

    void run_stage(PlannedStage& stage, Outcome& outcome) {
        if (!stage.instance || services_.cancelled(stage.id)) {
            return;
        }
        services_.tell(DECKPLAN_SERVICE_STAGE_STATUS, stage.id,
                       Tree::map({{"status", "running"}, {"use", stage.use}}));
        const auto start = std::chrono::steady_clock::now();
        try {
            Tree inputs = Tree::map();
            for (const std::size_t input : stage.inputs) {
                inputs.add(plan_.stages[input].id, outcomes_[input].result);
            }
            Tree result =
                stage.instance->run({stage.id, stage.parameters, std::move(inputs), stage.seed}, services_);
            status_of(result);
            if (stage.description.passes_on && !stage.inputs.empty()) {
                pass_on(outcomes_[stage.inputs[0]].result, result);
            }
            outcome.status = status_of(result);
            outcome.result = std::move(result);
        } catch (...) {
            outcome.failure = current_failure(outcome.message);
            outcome.status = outcome.failure == DECKPLAN_CANCELLED ? "cancelled" : "failed";
        }
        outcome.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        stage.instance.reset();
        services_.tell(
            DECKPLAN_SERVICE_STAGE_STATUS, stage.id,
            Tree::map({{"status", outcome.status}, {"use", stage.use}, {"seconds", outcome.seconds}}));
    }

    Plan& plan_;
    Services& services_;
    std::vector<Outcome> outcomes_;
    std::mutex mutex_;                  // guards the next two
    std::vector<std::size_t> awaited_;  // inputs yet to finish
    std::set<std::size_t> ready_;
    tbb::task_group tasks_;
};

}  // namespace

void in_private_arena(int threads, const std::function<void()>& work) {
    // TBB prints a warning when an arena asks for more threads than the process allows.
    const auto allowed =
        static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
    tbb::task_arena(threads == 0 ? allowed : std::min(threads, allowed)).execute(work);
}

std::vector<Outcome> run_stages(Plan& plan, Services& services) {
    return Scheduler(plan, services).run();
}

}  // namespace deckplan::runner
