// The rules on where a vehicle may stand, checked plainly against the ship's own outlines.
#pragma once

#include <span>
#include <vector>

#include "ferry/model/stays.hpp"

namespace deckplan::ferry {

/// Whether a facility is the kind that the type needs, is on the car deck, and can serve one more.
bool is_free_for(const Problem& problem, std::size_t facility, std::uint32_t type, std::uint32_t deck,
                 std::span<const Stay> others);

/// The nearest of those within reach; −1 if there is none.
std::int32_t facility_for(const Problem& problem, const Stay& vehicle, std::span<const Stay> others);

/// The rule that the vehicle breaks by standing there, as in "is off its deck"; null if none.
const char* broken_parking_rule(const PortCall& call, const Stay& vehicle, std::span<const Stay> others);

/// Those who are on board before the plan starts.
std::vector<Stay> parked_stays(const Problem& problem);

/// Throws BadInput if one of them breaks a rule, or cannot get off at its port.
void check_parked(const Problem& problem);

}  // namespace deckplan::ferry
