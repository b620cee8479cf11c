// The parts of a solid within planes, boxes and other solids.
//
// A cut is closed by a fan of triangles, which may overlap and cancel each other. So a result bounds the
// right volume, but it is no tidy surface.
#pragma once

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::geometry {

/// The part of a closed mesh where dot(normal, point) < level.
Mesh clipped(const Mesh& mesh, const Vector3& normal, double level);

/// The part within a box, whose sides may be at infinity.
Mesh clipped(const Mesh& mesh, const Bounds& box);

/// What two closed meshes share. The work grows with the product of their sizes.
Mesh common_part(const Mesh& one, const Mesh& other, const Poll& poll);

/// m³ that two closed meshes share, estimated along upright lines through the box that they share.
double common_volume(const Mesh& one, const Mesh& other);

/// What a closed mesh covers when it is seen from above, as (x, y).
std::vector<Ring> plan_view(const Mesh& mesh);

/// What it covers when it is seen from the side, as (x, z).
std::vector<Ring> side_view(Mesh mesh);

}  // namespace deckplan::geometry
