#include "stages/threaded_stage.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace deckplan::stages {
namespace {

template <class Task>
auto on_threads(const Call& call, const Task& task) {
    const auto allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    const auto threads = static_cast<int>(std::min<std::size_t>(call.threads, allowed));
    if (threads == 0 || threads == tbb::this_task_arena::max_concurrency()) {
        // Sharing the caller's arena keeps stages that run side by side within one limit.
        return tbb::this_task_arena::isolate(task);
    }
    return tbb::task_arena(threads).execute(task);
}

}  // namespace

Validation ThreadedStage::validate(const Call& call) {
    return on_threads(call, [&] { return check(call); });
}

Tree ThreadedStage::run(const Call& call) {
    return on_threads(call, [&] { return work(call); });
}

}  // namespace deckplan::stages
