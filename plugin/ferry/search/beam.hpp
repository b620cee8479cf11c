// Beam search over the rule's moves, for queues that are known.
#pragma once

#include <functional>
#include <vector>

#include "ferry/loading/rule.hpp"

namespace deckplan::ferry {

struct Packed {
    std::vector<Step> steps;  // after which the cargo table lets the ship sail
    double score = 0;
};

/// Goes on from `start`, and keeps the `width` cheapest loadings after each vehicle. Once `stop` says so,
/// it gives the best that it has.
Packed beam_search(const Loading& start, const Weights& weights, std::size_t width,
                   const std::function<bool()>& stop);

}  // namespace deckplan::ferry
