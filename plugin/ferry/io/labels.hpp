#pragma once

#include <string>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan::ferry {

/// Of a ferry's first `count` vehicles, in the order of its arrays. They are empty unless the day's list gave
/// some.
std::vector<std::string> vehicle_labels(const Tree& statement, std::size_t count);

}  // namespace deckplan::ferry
