#include "scheduler.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <mutex>
#include <set>

namespace deckplan::runner {
namespace {

class Scheduler {
  public:
    Scheduler(Plan& plan, const Run& run) : plan_(plan), run_(run), outcomes_(plan.stages.size()) {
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
        outcomes_[index] = run_stage(plan_, index, outcomes_, run_);
        lock.lock();
        for (std::size_t later = 0; later < plan_.stages.size() && outcomes_[index].finished(); ++later) {
            const auto& inputs = plan_.stages[later].inputs;
            if (std::find(inputs.begin(), inputs.end(), index) != inputs.end() && --awaited_[later] == 0) {
                release(later);
            }
        }
    }

    Plan& plan_;
    const Run& run_;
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

std::vector<Outcome> run_stages(Plan& plan, const Run& run) {
    return Scheduler(plan, run).run();
}

}  // namespace deckplan::runner
