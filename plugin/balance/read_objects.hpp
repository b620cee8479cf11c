// The table `objects`.
#pragma once

#include "balance/container.hpp"
#include "deckplan/description.hpp"

namespace deckplan::balance {

Field objects_field();

/// With counts expanded. Throws BadInput.
std::vector<Object> read_objects(const Tree& table, const Container& container, double wall_distance);

}  // namespace deckplan::balance
