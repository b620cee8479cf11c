#include "search/control/monitor.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>

namespace deckplan::search {

std::size_t within_grace(std::size_t count, const Monitor& monitor,
                         const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int /*worker*/) {
        while (next == 0 || !monitor.out_of_grace()) {
            const std::size_t k = next++;
            if (k >= count) {
                break;
            }
            work(k);
        }
    });
    return std::min(next.load(), count);
}

}  // namespace deckplan::search
