// Finding the holes in a surface, and covering them.
#pragma once

#include <vector>

#include "geometry/mesh/mesh.hpp"

namespace deckplan::geometry {

/// The vertices around a hole, the way round that its cover runs.
using Rim = std::vector<std::uint32_t>;

/// Of triangles that are wound one way throughout.
std::vector<Rim> holes_of(const std::vector<Triangle>& triangles);

/// Planks the hole athwartships, so that an open deck gets its sheer.
void cover(Rim rim, std::span<const Vector3> vertices, std::vector<Triangle>& triangles);

}  // namespace deckplan::geometry
