// The default search: a front of uncovered area against cost.
#pragma once

#include <vector>

#include "coverage/problem.hpp"
#include "search/control/pace.hpp"

namespace deckplan::coverage {

/// Of uncovered area, and of cost over `cost_reference` if the mounts need not all be used.
double hypervolume_of(const Problem& problem, std::span<const Design> front);
double cost_reference(const Problem& problem);

std::int64_t default_evaluations(const Problem& problem);

/// From the least uncovered on. An evaluation is a step of a walk; one on the exact areas may count as
/// several.
std::vector<Design> optimize(const Problem& problem, std::size_t front_size, search::Pace& pace,
                             std::uint64_t seed);

}  // namespace deckplan::coverage
