// The last word on a loading, from the ship's own outlines and hull rather than the search's tables.
#pragma once

#include <span>
#include <vector>

#include "ferry/loading/boarding.hpp"

namespace deckplan::ferry {

/// A vehicle on board.
struct Boarded {
    std::uint32_t arrival;  // its place in the scenario
    std::uint32_t deck;     // among the ship's
    geometry::Point centre;
    Floating floating;  // once it is parked, if the ship has a hull
};

/// The vehicles of `steps` in turn, cut short where the ship would break a limit. Throws std::logic_error
/// if a step breaks any other rule, as no loader should make such a step.
std::vector<Boarded> confirm(const Problem& problem, const Queues& queues, std::span<const Step> steps);

}  // namespace deckplan::ferry
