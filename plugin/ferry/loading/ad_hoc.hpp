// General packing by ad hoc strips (Bayliss and others, ESICUP 2017): chains of vehicles with no cut.
#pragma once

#include <vector>

#include "ferry/loading/boarding.hpp"
#include "ferry/loading/plan.hpp"

namespace deckplan::ferry {

/// Starts at the gene's corner. Each vehicle adjoins the one before, and slides up against what is parked.
/// It is the queue front that is nearest from below to the gene's type. `scratch` is overwritten.
void load_ad_hoc(Loading& loading, std::uint32_t deck, const Gene& gene, std::vector<std::uint32_t>& scratch);

}  // namespace deckplan::ferry
