// From a heap of triangles to the closed surface that the sea would touch.
#pragma once

#include <optional>
#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::geometry {

struct Solid {
    Mesh mesh;                      // closed, and wound outward
    std::vector<Vector3> rims;      // of the holes that have been covered
    std::optional<Vector3> tangle;  // where the surface has no inside and outside; then `mesh` is of no use
};

/// The union of the bodies in a stitched mesh, with their holes covered and their sealed rooms filled.
/// `crack` (m) is the widest gap that stitching has closed.
Solid make_solid(Mesh mesh, double crack, const Poll& poll);

/// The space that more bodies fill than take away. The bodies are closed, and those that are wound inward
/// take away.
Solid net_solid(Mesh bodies, const Poll& poll);

}  // namespace deckplan::geometry
