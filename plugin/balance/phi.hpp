// Phi-functions (Chernov, Stoyan and Romanova 2010): above zero where two bodies are apart, zero where they
// touch, and below where they overlap. These are normalised, so above zero they are the distance.
#pragma once

#include <span>
#include <vector>

#include "balance/container.hpp"

namespace deckplan::balance {

/// An object's core where it stands.
struct Body {
    const Shape* shape = nullptr;
    Vector3 at;
    double cosine = 1;
    double sine = 0;
    std::vector<Point> corners;  // both empty if it is round
    std::vector<Point> normals;  // outward, of the edge from each corner on

    void place(const Vector3& centroid, double angle);
};

/// A phi-function's value, and its gradient as a line of action: the value grows at the rate `direction` as
/// the second body's material at `point` moves, and falls so as the first one's does.
struct Phi {
    double value = 0;
    Vector3 direction;
    Point point;
    double by_size = 0;  // of the container
};

/// Between the bodies' outlines in plan, without their balls.
Phi plan_phi(const Body& one, const Body& other);

/// m between the heights of the two, without their balls.
inline double height_gap(const Body& one, const Body& other) {
    return std::abs(other.at.z - one.at.z) - one.shape->half_height - other.shape->half_height;
}

/// Between the bodies themselves.
Phi phi(const Body& one, const Body& other);

/// Two prisms are `least` apart in plan if all corners of one are so far outside an edge of the other. For
/// the edge that comes nearest to that, this appends a term for each corner that is not, less `least`. Unlike
/// `plan_phi`, the sum of their squares is smooth where two edges lie together.
void add_corner_phis(const Body& one, const Body& other, double least, std::vector<Phi>& terms);

/// Appends those terms of the phi-function of the body and all that is outside the container, as the first
/// body, that are below zero. The function is the least of them. The side is taken to be `least` nearer.
void add_wall_phis(const Container& container, double size, const Body& body, double least,
                   std::vector<Phi>& terms);

}  // namespace deckplan::balance
