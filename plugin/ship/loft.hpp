// Hulls that are given by their sections.
#pragma once

#include <span>
#include <vector>

#include "geometry/mesh.hpp"

namespace deckplan::ship {

struct Offset {
    double z;  // m
    double half_breadth;
};

struct Station {
    double x;
    std::vector<Offset> offsets;  // from the keel up; one at least
};

/// A closed, symmetric mesh that is linear between the offsets, with a flat bottom and deck at each station's
/// first and last, and flat ends. There are two stations or more, from aft forward.
geometry::Mesh loft(std::span<const Station> stations);

/// A prism from the baseline up to `depth`. `waterline` holds x and the half-breadth, from aft forward.
geometry::Mesh wall_sided_mesh(std::span<const geometry::Point> waterline, double depth);

}  // namespace deckplan::ship
