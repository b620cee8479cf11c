// Masses on board.
#pragma once

#include <algorithm>
#include <span>

#include "geometry/shapes/inertia.hpp"

namespace deckplan::ship {

inline constexpr double gravity = 9.81;     // m/s²
inline constexpr double sea_water = 1.025;  // t/m³

/// Along the ship a weight is a trapezoid from `x_aft` to `x_fwd` with its centroid at `lcg`, or a
/// shortened triangle when that lies outside the middle third. With no length it is a point.
struct Weight {
    double mass = 0;  // t
    double lcg = 0;   // m
    double tcg = 0;
    double vcg = 0;
    double x_aft = 0;
    double x_fwd = 0;
    double free_surface = 0;  // t·m: the liquid's density × the inertia of its surface
    double width = 0;         // m; these two count only for inertia
    double height = 0;

    /// Where the trapezoid or the triangle starts and ends.
    [[nodiscard]] std::pair<double, double> extent() const {
        return {std::max(x_aft, 3 * lcg - 2 * x_fwd), std::min(x_fwd, 3 * lcg - 2 * x_aft)};
    }
};

/// A mass and its moments about the origin.
struct MassProperties {
    double mass = 0;      // t
    double moment_x = 0;  // t·m
    double moment_y = 0;
    double moment_z = 0;
    double free_surface = 0;  // t·m

    [[nodiscard]] double lcg() const { return moment_x / mass; }
    [[nodiscard]] double tcg() const { return moment_y / mass; }
    [[nodiscard]] double vcg() const { return moment_z / mass; }
    /// With the free-surface correction.
    [[nodiscard]] double fluid_vcg() const { return (moment_z + free_surface) / mass; }

    void add(double added, double x, double y, double z) {
        mass += added;
        moment_x += added * x;
        moment_y += added * y;
        moment_z += added * z;
    }

    MassProperties operator+(const MassProperties& other) const {
        return {mass + other.mass, moment_x + other.moment_x, moment_y + other.moment_y,
                moment_z + other.moment_z, free_surface + other.free_surface};
    }
};

inline MassProperties sum_of(std::span<const Weight> weights) {
    MassProperties sum;
    for (const Weight& weight : weights) {
        sum.add(weight.mass, weight.lcg, weight.tcg, weight.vcg);
        sum.free_surface += weight.free_surface;
    }
    return sum;
}

inline geometry::Inertia inertia_of(std::span<const Weight> weights) {
    geometry::Inertia inertia;
    for (const Weight& weight : weights) {
        // About its middle, a trapezoid has the second moment of a rectangle.
        const auto [aft, fwd] = weight.extent();
        geometry::Spread spread = geometry::Spread::of_box(fwd - aft, weight.width, weight.height);
        spread.xx -= std::pow(weight.lcg - (aft + fwd) / 2, 2);
        inertia.add(weight.mass, {weight.lcg, weight.tcg, weight.vcg}, spread);
    }
    return inertia;
}

}  // namespace deckplan::ship
