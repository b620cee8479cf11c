// Hulls that are given by their sections.
#pragma once

#include <span>
#include <vector>

#include "geometry/mesh/mesh.hpp"

namespace deckplan::ship {

struct Offset {
    double z;  // m
    double half_breadth;
};

struct Station {
    double x;
    std::vector<Offset>
        offsets;  // one at least: from the keel up, or from a tunnel's roof down to it and up again
};

/// A closed, symmetric mesh that is linear between the offsets, with a flat bottom and deck at each station's
/// first and last, and flat ends. There are two stations or more, from aft forward.
geometry::Mesh loft(std::span<const Station> stations);

/// Two copies of a hull, with `spacing` (m) between their centrelines.
geometry::Mesh side_by_side(const geometry::Mesh& hull, double spacing);

/// A prism from the baseline up to `depth`. `waterline` holds x and the half-breadth, from aft forward.
geometry::Mesh wall_sided_mesh(std::span<const geometry::Point> waterline, double depth);

}  // namespace deckplan::ship
