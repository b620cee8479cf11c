// Offsets that are given point by point, which can describe twin hulls and tunnels.
#pragma once

#include <vector>

#include "ship/hull/loft.hpp"
#include "ship/input/file_axes.hpp"

namespace deckplan::ship {

/// From a table with the columns x, y and z; nothing if it is a grid. Throws BadInput.
std::vector<Station> read_offset_points(const Tree& table, const Tree& hull, const FileAxes& file,
                                        std::vector<InputProblem>& warnings);

}  // namespace deckplan::ship
