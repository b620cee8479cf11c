// The things to place, and their places.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "geometry/shapes/convex_body.hpp"

namespace deckplan::balance {

using geometry::infinity;
using geometry::Point;
using geometry::Vector3;

using Shape = geometry::ConvexBody;

/// Standing on a rack, or hanging under it.
struct Berth {
    std::uint32_t rack = 0;
    bool hangs = false;
    double z = 0;  // m, of the centroid
};

struct Object {
    std::string name;
    std::string row_name;  // without the number that a count adds
    Shape shape;
    double mass = 0;            // t
    double wall_distance = 0;   // m, least
    std::vector<Berth> berths;  // those that it may use; none if the container has no racks
};

struct Pose {
    Vector3 at;               // of the centroid
    double angle = 0;         // rad, anticlockwise from above
    std::uint32_t berth = 0;  // among the object's own
};

struct Layout {
    std::vector<Pose> poses;
    double size = 0;  // m: the container's free dimension

    void transfer(auto& io) { io(poses, size); }
};

}  // namespace deckplan::balance
