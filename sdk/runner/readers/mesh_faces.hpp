// Cutting a face with many corners into triangles.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace deckplan::runner {

/// Adds three vertex indices to `triangles` for each triangle. They stay within the face, also where it is
/// concave. `coordinates` has x, y and z for each vertex.
void add_triangles_of_face(std::span<const std::int32_t> corners, std::span<const double> coordinates,
                           std::vector<std::int32_t>& triangles);

}  // namespace deckplan::runner
