// Cylinders, spheres and convex prisms.
#pragma once

#include <vector>

#include "geometry/shapes/inertia.hpp"
#include "geometry/shapes/polygon.hpp"

namespace deckplan::geometry {

/// It is a convex core in plan, widened by a disc, drawn out upward, and wrapped in a ball.
struct ConvexBody {
    std::vector<Point> corners{{0, 0}};  // anticlockwise about the centroid; or just that point
    double disc = 0;                     // m: a cylinder's radius
    double half_height = 0;              // m
    double ball = 0;                     // m: a sphere's radius
    // These follow:
    std::vector<Point> normals;  // outward, of the edge from each corner on
    double reach = 0;            // m from the centroid, in plan
    double footprint = 0;        // m²
    Spread spread;

    static ConvexBody cylinder(double radius, double height);
    static ConvexBody sphere(double radius);
    /// The outline is convex, and has an area.
    static ConvexBody prism(Ring outline, double height);

    [[nodiscard]] bool is_round() const { return corners.size() == 1; }
    [[nodiscard]] double rise() const { return half_height + ball; }
    [[nodiscard]] double volume() const { return footprint * (ball > 0 ? 4 * ball / 3 : 2 * half_height); }
};

}  // namespace deckplan::geometry
