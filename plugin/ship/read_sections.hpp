// Offset tables and Bonjean curves, as stations in the ship's axes. Both throw BadInput.
#pragma once

#include <vector>

#include "ship/file_axes.hpp"
#include "ship/loft.hpp"

namespace deckplan::ship {

/// A grid with x down its first column and z along its header, or points with the columns x, y and z.
std::vector<Station> read_offsets(const Tree& table, const FileAxes& file);

/// The same grid, with immersed areas. Between two heights a section gets the breadth that gives the
/// increase in its area, so every tabulated area is met exactly.
std::vector<Station> read_bonjean(const Tree& table, const FileAxes& file);

}  // namespace deckplan::ship
