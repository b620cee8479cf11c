// What can be seen from one point, and the field of an asset there. Angles are radians from x towards y.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "geometry/collision/region.hpp"
#include "geometry/shapes/overlay.hpp"

namespace deckplan::coverage {

using geometry::infinity;
using geometry::Point;

inline constexpr double full_turn = 2 * std::numbers::pi;

/// Where sight ends, by direction: on a circle around the eye, or on a line.
struct Rim {
    double distance = infinity;  // m: the radius, or to the line
    bool straight = false;
    double normal = 0;  // the direction in which the line is nearest

    [[nodiscard]] double at(double angle) const {
        return straight ? distance / std::max(std::cos(angle - normal), 0.0) : distance;
    }
    bool operator==(const Rim&) const = default;
};

/// The field of an asset, before shadows.
struct Fan {
    double axis = 0;
    double opening = 0;  // up to a full turn; less than half of one for a triangle
    double range = 0;    // m: the radius of a sector, or the height of a triangle
    double nearest = 0;  // m: it sees nothing nearer
    bool triangle = false;
};

class View {
  public:
    /// The eye may be on the edge of `blocks`; inside them it sees nothing.
    View(Point eye, const geometry::Region& blocks);

    /// m that it sees in this direction.
    [[nodiscard]] double sight(double angle) const;
    [[nodiscard]] bool is_blind() const { return wedges_.size() == 1 && wedges_[0].rim.distance == 0; }

    /// Adds the boundary of the part of the field that is in no shadow.
    void outline(const Fan& field, const geometry::Layer& layer, geometry::Curves& curves) const;

  private:
    struct Wedge {
        double end;  // it starts where the one before ends, or at 0
        Rim rim;
    };

    Point eye_;
    std::vector<Wedge> wedges_;  // once round
};

/// The same direction, from 0 up to a full turn.
double wrapped(double angle);

}  // namespace deckplan::coverage
