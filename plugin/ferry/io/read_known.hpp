// The tables of what is known on the day: who is parked, who queues, and who comes in which order.
#pragma once

#include <vector>

#include "deckplan/description.hpp"
#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

inline constexpr std::int64_t most_lanes = 500;

std::vector<Field> known_fields();

/// The sailing has its vehicles, and its yard if that is stated. Throws BadInput.
void read_known(const Tree& tree, Sailing& sailing);

}  // namespace deckplan::ferry
