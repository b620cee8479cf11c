// What is said to the people at the gate and on the ramp.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ferry/yard/yard.hpp"

namespace deckplan::ferry {

/// As in `the next six cars`, for the types of the vehicles in a run.
std::string run_in_words(const Problem& problem, std::span<const std::uint32_t> types);

/// A port's directions, as in `Send cars and vans for Mull to lane 3 or 4, whichever has the shorter queue.`
std::vector<std::string> notice_in_words(const Problem& problem, std::uint32_t port, const Policy& notice);

}  // namespace deckplan::ferry
