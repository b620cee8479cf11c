#pragma once

#include "geometry/solid.hpp"
#include "ship/file_axes.hpp"

namespace deckplan::ship {

/// The hull's `mesh` as a whole, closed body in the ship's axes. Throws BadInput.
geometry::Solid read_mesh(const Tree& hull, const FileAxes& file, const geometry::Poll& poll);

}  // namespace deckplan::ship
