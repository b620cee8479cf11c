// The union of bodies that overlap, touch or lie inside one another.
#pragma once

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::geometry {

/// Cuts the triangles where they meet, and keeps the pieces that have a body on one side and none on the
/// other. The bodies are closed and wound outward. Faces within `tolerance` (m) of each other touch.
/// Returns whether anything changed; the pieces then still have to be joined along the cuts.
bool keep_outer_surface(Mesh& mesh, double tolerance, const Poll& poll);

}  // namespace deckplan::geometry
