// The ship as a beam wind sees it. Points are (x, z).
#pragma once

#include <span>
#include <vector>

#include "geometry/shapes/polygon.hpp"
#include "ship/hull/hull.hpp"

namespace deckplan::ship {

/// An area of the side view, and its moments.
struct SideArea {
    double area = 0;      // m²
    double moment_x = 0;  // m³
    double moment_z = 0;

    SideArea operator+(const SideArea& other) const {
        return {area + other.area, moment_x + other.moment_x, moment_z + other.moment_z};
    }
    SideArea operator*(double factor) const { return {area * factor, moment_x * factor, moment_z * factor}; }
    [[nodiscard]] double height() const { return area > 0 ? moment_z / area : 0; }
};

SideArea side_area_of(std::span<const geometry::Ring> rings);

/// An item or a vehicle.
struct Obstacle {
    geometry::Box side;  // with z for y
    double roof = 0;     // m², as seen from above

    /// m³: how its roof lifts the ice off the deck, if `exposed` m² of its side are in the open.
    [[nodiscard]] double roof_moment(double exposed) const { return roof * exposed / side.length(); }
};

/// What some obstacles add to the ship's own side view. Where one hides another, that counts once.
struct Exposure {
    SideArea side;
    double roof_moment = 0;  // m³
};

class SideView {
  public:
    struct AtWaterline {
        SideArea above;
        SideArea below;
        double length = 0;  // m, of the waterline
    };

    SideView() = default;
    /// `windage` is what stands on the hull; it may cover the hull too.
    SideView(const Hull& hull, std::span<const geometry::Ring> windage);

    [[nodiscard]] const std::vector<geometry::Ring>& rings() const { return whole_; }
    /// Of the upright ship.
    [[nodiscard]] AtWaterline at(const WaterPlane& water) const;
    [[nodiscard]] Exposure exposure_of(std::span<const Obstacle> obstacles) const;

    /// The heights at which the upright line at `x` enters and leaves it, in ascending order.
    [[nodiscard]] std::vector<double> crossings(double x) const;

  private:
    std::vector<geometry::Ring> hull_;
    std::vector<geometry::Ring> whole_;
};

}  // namespace deckplan::ship
