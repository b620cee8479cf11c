// The things to place, and their places.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "geometry/inertia.hpp"

namespace deckplan::balance {

using geometry::infinity;
using geometry::Point;
using geometry::Vector3;

/// Every shape is a convex core in plan, widened by a disc, drawn out upward, and wrapped in a ball.
struct Shape {
    std::vector<Point> corners{{0, 0}};  // anticlockwise about the centroid; or just that point
    double disc = 0;                     // m: a cylinder's radius
    double half_height = 0;              // m
    double ball = 0;                     // m: a sphere's radius
    // These follow:
    std::vector<Point> normals;  // outward, of the edge from each corner on
    double reach = 0;            // m from the centroid, in plan
    double footprint = 0;        // m²
    geometry::Spread spread;

    static Shape cylinder(double radius, double height);
    static Shape sphere(double radius);
    /// The outline is convex, and has an area.
    static Shape prism(geometry::Ring outline, double height);

    [[nodiscard]] bool is_round() const { return corners.size() == 1; }
    [[nodiscard]] double rise() const { return half_height + ball; }
    [[nodiscard]] double volume() const { return footprint * (ball > 0 ? 4 * ball / 3 : 2 * half_height); }
};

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
