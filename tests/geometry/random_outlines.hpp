#pragma once

#include <numbers>

#include "geometry/shapes/pose.hpp"
#include "search/control/random.hpp"

namespace deckplan::test {

/// Anticlockwise, and mostly concave. All of it can be seen from the origin, which is within 2 m of every
/// corner.
inline geometry::Ring random_star(search::Random& random, std::size_t corners) {
    geometry::Ring ring;
    for (std::size_t k = 0; k < corners; ++k) {
        const double degrees =
            360 * (static_cast<double>(k) + random.uniform(0, 0.4)) / static_cast<double>(corners);
        ring.push_back(geometry::Pose::turned(degrees)(geometry::Point{random.uniform(0.4, 2), 0}));
    }
    return ring;
}

inline geometry::Pose random_pose(search::Random& random, double reach) {
    return geometry::Pose::turned(random.uniform(0, 360),
                                  {random.uniform(-reach, reach), random.uniform(-reach, reach)});
}

}  // namespace deckplan::test
