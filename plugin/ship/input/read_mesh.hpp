// A hull from a mesh, as a CAD program has written it.
#pragma once

#include <optional>
#include <vector>

#include "deckplan/problem.hpp"
#include "deckplan/tree.hpp"
#include "geometry/shapes/poll.hpp"
#include "ship/input/file_axes.hpp"

namespace deckplan::ship {

struct HullSurface {
    geometry::Mesh mesh;                      // what the sea would touch: closed, and wound outward
    std::vector<geometry::Vector3> openings;  // where it would come in
    std::optional<double> deck_at_side;       // m, if that may be below the top amidships
    std::vector<InputProblem> warnings;
};

/// The key `mesh` of a hull or a tank.
Field mesh_field(std::string doc);

/// As they are written, in the ship's axes.
geometry::Mesh read_triangles(const Tree& tree, const FileAxes& file);

/// From the `mesh` or the `surface` of a hull.
HullSurface read_mesh(const Tree& hull, const FileAxes& file, const geometry::Poll& poll);

}  // namespace deckplan::ship
