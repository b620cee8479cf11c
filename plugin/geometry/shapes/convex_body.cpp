#include "geometry/shapes/convex_body.hpp"

#include <algorithm>
#include <numbers>

namespace deckplan::geometry {

ConvexBody ConvexBody::cylinder(double radius, double height) {
    const double square = radius * radius;
    return {.disc = radius,
            .half_height = height / 2,
            .reach = radius,
            .footprint = std::numbers::pi * square,
            .spread = {square / 4, square / 4, height * height / 12}};
}

ConvexBody ConvexBody::sphere(double radius) {
    const double square = radius * radius;
    return {.ball = radius,
            .reach = radius,
            .footprint = std::numbers::pi * square,
            .spread = {square / 5, square / 5, square / 5}};
}

ConvexBody ConvexBody::prism(Ring outline, double height) {
    if (signed_area(outline) < 0) {
        std::ranges::reverse(outline);
    }
    ConvexBody shape{.corners = std::move(outline), .half_height = height / 2};
    shape.footprint = signed_area(shape.corners);
    // Sums over the triangles that the edges make with the origin, each weighted by its share of the area.
    const auto for_each_triangle = [&](auto add) {
        for (std::size_t k = 0; k < shape.corners.size(); ++k) {
            const Point a = shape.corners[k];
            const Point b = shape.corners[(k + 1) % shape.corners.size()];
            add(a, b, (a.x * b.y - b.x * a.y) / 2 / shape.footprint);
        }
    };
    Point centroid;
    for_each_triangle([&](Point a, Point b, double share) {
        centroid = {centroid.x + share * (a.x + b.x) / 3, centroid.y + share * (a.y + b.y) / 3};
    });
    for (Point& corner : shape.corners) {
        corner = {corner.x - centroid.x, corner.y - centroid.y};
        shape.reach = std::max(shape.reach, std::hypot(corner.x, corner.y));
    }
    shape.spread.zz = height * height / 12;
    for_each_triangle([&](Point a, Point b, double share) {
        const double length = std::hypot(b.x - a.x, b.y - a.y);
        shape.normals.push_back({(b.y - a.y) / length, (a.x - b.x) / length});
        shape.spread.xx += share * (a.x * a.x + a.x * b.x + b.x * b.x) / 6;
        shape.spread.yy += share * (a.y * a.y + a.y * b.y + b.y * b.y) / 6;
        shape.spread.xy += share * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y) / 12;
    });
    return shape;
}

}  // namespace deckplan::geometry
