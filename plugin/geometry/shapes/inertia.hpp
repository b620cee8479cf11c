// Moments and products of inertia.
#pragma once

#include <cmath>

#include "geometry/shapes/polygon.hpp"
#include "geometry/shapes/vector3.hpp"

namespace deckplan::geometry {

/// The means of x², y², z² and xy over a body's mass, from its centroid, in m². The body is symmetric about a
/// level plane, so its other products are zero.
struct Spread {
    double xx = 0;
    double yy = 0;
    double zz = 0;
    double xy = 0;

    static Spread of_box(double length, double width, double height) {
        return {length * length / 12, width * width / 12, height * height / 12};
    }

    /// Anticlockwise about the vertical, by the angle of this cosine and sine.
    [[nodiscard]] Spread turned(double c, double s) const {
        return {c * c * xx + s * s * yy - 2 * c * s * xy, s * s * xx + c * c * yy + 2 * c * s * xy, zz,
                c * s * (xx - yy) + (c * c - s * s) * xy};
    }
};

/// Sums over bodies, from which their inertia about their common centre of mass follows.
class Inertia {
  public:
    /// A negative mass takes a body out again.
    void add(double mass, const Vector3& at, const Spread& own) {
        mass_ += mass;
        first_ += at * mass;
        squares_ += Vector3{at.x * at.x + own.xx, at.y * at.y + own.yy, at.z * at.z + own.zz} * mass;
        products_ += Vector3{at.y * at.z, at.x * at.z, at.x * at.y + own.xy} * mass;
    }

    /// A body by its own moments of inertia, whose axes are ours.
    void add_with_moments(double mass, const Vector3& at, const Vector3& moments) {
        add(mass, at, {});
        const double half = (moments.x + moments.y + moments.z) / 2;
        squares_ += Vector3{half, half, half} - moments;
    }

    Inertia operator+(Inertia other) const {
        other.mass_ += mass_;
        other.first_ += first_;
        other.squares_ += squares_;
        other.products_ += products_;
        return other;
    }

    [[nodiscard]] double mass() const { return mass_; }
    [[nodiscard]] Vector3 centre() const { return first_ * (1 / mass_); }

    /// J_X, J_Y and J_Z, in t·m².
    [[nodiscard]] Vector3 moments() const {
        const Vector3 c = centre();
        const Vector3 s = squares_ - Vector3{first_.x * c.x, first_.y * c.y, first_.z * c.z};
        return {s.y + s.z, s.x + s.z, s.x + s.y};
    }

    /// J_YZ, J_XZ and J_XY, in t·m²: the sums of m·y·z and so on.
    [[nodiscard]] Vector3 products() const {
        const Vector3 c = centre();
        return products_ - Vector3{first_.y * c.z, first_.x * c.z, first_.x * c.y};
    }

    /// About x, y and z, in m.
    [[nodiscard]] Vector3 radii_of_gyration() const {
        const Vector3 squares = moments() * (1 / mass_);
        return {std::sqrt(std::abs(squares.x)), std::sqrt(std::abs(squares.y)),
                std::sqrt(std::abs(squares.z))};
    }

  private:
    double mass_ = 0;
    Vector3 first_;
    Vector3 squares_;
    Vector3 products_;
};

}  // namespace deckplan::geometry
