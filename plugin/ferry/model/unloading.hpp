// The order in which vehicles leave at a port.
#pragma once

#include <optional>
#include <vector>

#include "ferry/model/stays.hpp"

namespace deckplan::ferry {

/// Indices of the stays that end at the port, such that each has its way free in its turn, and the ship keeps
/// its limits after each by the tables. None if no such order is found.
std::optional<std::vector<std::uint32_t>> order_of_leaving(const Problem& problem, const Stays& stays,
                                                           std::uint32_t port);

/// Indices of those that cannot leave in any order, whatever the ship's limits.
std::vector<std::uint32_t> blocked_in(const Problem& problem, const Stays& stays, std::uint32_t port);

}  // namespace deckplan::ferry
