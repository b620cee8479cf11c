#include "stages/support/threaded_stage.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>

#include "deckplan/floating_point.hpp"

namespace deckplan::stages {
namespace {

/// Loops inherit cancellation and floating-point mode from the task that starts them, which may be the
/// host's. A context of our own cuts both ties.
template <class Work>
auto in_own_context(const Work& work) {
    using Context = tbb::task_group_context;
    const DefaultFloatingPoint mode;  // entering an arena may have changed it
    Context context(Context::isolated, Context::fp_settings);
    decltype(work()) result;
    tbb::task_group(context).run_and_wait([&] { result = work(); });
    return result;
}

template <class Work>
auto on_threads(const Call& call, const Work& work) {
    const auto task = [&] { return in_own_context(work); };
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
