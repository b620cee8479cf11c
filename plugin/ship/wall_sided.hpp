#pragma once

#include <span>

#include "geometry/mesh.hpp"

namespace deckplan::ship {

/// A prism from the baseline up to `depth`. `waterline` holds x and the half-breadth, from aft forward.
geometry::Mesh wall_sided_mesh(std::span<const geometry::Point> waterline, double depth);

}  // namespace deckplan::ship
