#pragma once

#include <optional>
#include <vector>

#include "deckplan/description.hpp"
#include "ship/model/frames.hpp"

namespace deckplan::ship {

std::vector<Field> frame_fields();

/// None if the ship states no spacing. Throws BadInput.
std::optional<Frames> read_frames(const Tree& ship, double aft_perpendicular);

}  // namespace deckplan::ship
