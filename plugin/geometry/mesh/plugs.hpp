// Shutting the small holes, such as those for shafts, that lead through thick plating into a well.
#pragma once

#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::geometry {

struct Plug {
    std::vector<Vector3> rim;  // from its lowest point on
    double width = 0;          // m
};

/// Shuts the holes that are less than `longest` (m) around. The mesh is closed and wound outward, and stays
/// so.
std::vector<Plug> plug_holes(Mesh& mesh, double longest, const Poll& poll);

}  // namespace deckplan::geometry
