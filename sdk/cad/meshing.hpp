// Sewing surfaces together, and meshing them.
#pragma once

#include <string>

#include "reading.hpp"

namespace deckplan::cad {

/// In metres. `tolerance` (m) is the most that a triangle may lie off its surface; 0 takes a share of the
/// size. Comments give the one that was used, as "# tolerance: NUMBER", and each note, as "# note: TEXT".
std::string mesh_as_obj(const Surfaces& surfaces, double tolerance);

}  // namespace deckplan::cad
