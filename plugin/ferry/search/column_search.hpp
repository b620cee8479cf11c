// Annealing over layouts in columns.
#pragma once

#include "ferry/loading/plan.hpp"
#include "search/control/pace.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Gives the plans the blocks of the best layout met, until one has room for all or the pace's phase ends. So
/// many `steps` count as one evaluation.
void lay_out_in_columns(const Problem& problem, std::int64_t steps, search::Pace& pace, search::Random random,
                        VoyagePlan& plans);

}  // namespace deckplan::ferry
