// From a heap of triangles to a closed surface that is wound outward.
#pragma once

#include <optional>
#include <vector>

#include "geometry/mesh.hpp"
#include "geometry/poll.hpp"

namespace deckplan::geometry {

struct Solid {
    Mesh mesh;
    std::vector<std::vector<Vector3>> rims;  // of the holes that have been covered
    std::optional<Vector3> tangle;  // where the surface has no inside and outside; then `mesh` is of no use
};

/// The mesh is stitched. Bodies that lie wholly inside another are dropped.
Solid make_solid(Mesh mesh, const Poll& poll);

}  // namespace deckplan::geometry
