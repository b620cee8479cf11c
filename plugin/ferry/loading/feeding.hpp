// Whether queues can feed a packing: each strip gets its vehicles, and strips never fall along a queue.
#pragma once

#include <span>
#include <vector>

#include "ferry/loading/plan.hpp"

namespace deckplan::ferry {

struct Feed {
    enum class Verdict : std::uint8_t { no, yes, unknown };

    Verdict verdict = Verdict::no;
    std::vector<std::uint32_t> lanes;  // to call in turn: the longest start of the packing that was found
};

/// A depth-first search over how many have left each lane. The problem is NP-hard, so the search gives up
/// with `unknown` after `most_states`.
Feed feed(const Queues& queues, std::span<const Strip> packing, std::size_t most_states);

/// The vehicles in all strips.
std::size_t size_of(std::span<const Strip> packing);

}  // namespace deckplan::ferry
