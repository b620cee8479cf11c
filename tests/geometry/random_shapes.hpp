#pragma once

#include <cmath>
#include <numbers>

#include "geometry/shapes/polygon.hpp"
#include "search/control/random.hpp"

namespace deckplan::geometry {

inline Ring random_star(search::Random& random, int corners) {
    Ring ring;
    for (int k = 0; k < corners; ++k) {
        const double angle = 2 * std::numbers::pi * (k + random.uniform(0, 0.9)) / corners;
        const double radius = random.uniform(0.5, 1);
        ring.push_back({40 * radius * std::cos(angle), 12 * radius * std::sin(angle)});
    }
    return ring;
}

inline Box random_box(search::Random& random) {
    return Box::around({random.uniform(-45, 45), random.uniform(-14, 14)}, random.uniform(0.2, 15),
                       random.uniform(0.2, 6));
}

/// The area of the box outside the rings, by Clipper, which shares nothing with Region's tests.
inline double area_outside(const Box& box, const std::vector<Ring>& rings) {
    double area = 0;
    for (const Ring& piece : difference(std::vector<Ring>{ring_of(box)}, rings)) {
        area += signed_area(piece);
    }
    return area;
}

}  // namespace deckplan::geometry
