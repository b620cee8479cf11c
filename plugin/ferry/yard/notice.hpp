// A yard policy made simple enough to be followed by hand.
#pragma once

#include <span>

#include "ferry/yard/yard.hpp"

namespace deckplan::ferry {

/// Directions to the lanes that the policy sends each type to in the scenarios.
Policy as_directions(const Problem& problem, const Policy& policy, std::span<const Scenario> scenarios,
                     std::uint32_t port);

}  // namespace deckplan::ferry
