// Offset tables and Bonjean curves, as stations in the ship's axes. Both throw BadInput.
#pragma once

#include <vector>

#include "ship/hull/loft.hpp"
#include "ship/input/file_axes.hpp"

namespace deckplan::ship {

/// From a grid of half-breadths, or from points.
std::vector<Station> read_offsets(const Tree& hull, const FileAxes& file,
                                  std::vector<InputProblem>& warnings);

/// The same grid, with immersed areas. Between two heights a section gets the breadth that gives the
/// increase in its area, so every tabulated area is met exactly.
std::vector<Station> read_bonjean(const Tree& hull, const FileAxes& file,
                                  std::vector<InputProblem>& warnings);

}  // namespace deckplan::ship
