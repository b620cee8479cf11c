// Changing the blocks of a port at random.
#pragma once

#include "ferry/loading/plan.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// The type of one of the vehicles that are booked at the port, which has some.
std::uint32_t random_type(const Problem& problem, std::uint32_t port, search::Random& random);

void mutate_blocks(const Problem& problem, std::uint32_t port, VoyagePlan& plans, search::Random& random);

}  // namespace deckplan::ferry
