#pragma once

#include "deckplan/description.hpp"
#include "ship/model/limits.hpp"

namespace deckplan::ship {

/// The key `limits` of a ship.
Field limits_field();

/// From a tree that conforms to `limits_field`. Throws BadInput.
Limits read_limits(const Tree& tree);

/// The keys `shear`, `moment` and `strength`, for loads of some kind.
std::vector<Field> strength_fields(std::string_view kind);
Strength read_strength(const Tree& tree);

}  // namespace deckplan::ship
