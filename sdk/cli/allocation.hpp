// What Slurm or MPI has given this process, as its environment tells.
#pragma once

#include <cstdint>

namespace deckplan::cli {

struct Allocation {
    std::int64_t shard = 0;
    std::int64_t shards = 1;
    std::int64_t threads = 1;
};

/// The tasks of a job array are split further among their ranks. Throws BadInput if there is neither.
Allocation find_allocation();

}  // namespace deckplan::cli
