// One set of results from the cases of a sweep. A run and a merge of shards both end here.
#pragma once

#include <functional>
#include <vector>

#include "results.hpp"

namespace deckplan::runner {

struct Cases {
    Tree header;                        // the root's heading, `pipeline` and `sweep`
    std::vector<std::int64_t> numbers;  // ascending
    std::function<Tree(std::int64_t)> record;
};

/// Writes the run's results file one case at a time, and gives its root without `cases` and `merged`.
/// Without a saved_work, the tree has those too. Throws if the file cannot be written.
Results assemble(const Cases& cases, const Run& run);

}  // namespace deckplan::runner
