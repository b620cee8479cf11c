// Whole voyages for each of some scenarios, with every move confirmed.
#pragma once

#include <functional>

#include "ferry/loading/decoder.hpp"
#include "ferry/search/outcomes.hpp"
#include "search/control/pace.hpp"

namespace deckplan::ferry {

/// How a voyage is loaded.
struct Loader {
    /// Lines up and loads the decoder's present port, for a scenario that is given with its index.
    std::function<const Loading&(Decoder&, const Scenario&, std::size_t)> load;
    VoyageChoices choices;
    std::span<const Strip> packing;  // that the queues are to feed
};

/// Once `cancelled`, only the first few scenarios are kept; at least one. A loader that searches is slow
/// enough for checkpoints, which go through `pace`.
Outcomes simulate(const Problem& problem, std::span<const Scenario> scenarios, const Loader& loader,
                  const std::function<bool()>& cancelled, search::Pace* pace = nullptr);

}  // namespace deckplan::ferry
