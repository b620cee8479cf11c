// The container. Its axis is x = y = 0, and z = 0 is its floor or, for a sphere, its centre.
#pragma once

#include <vector>

#include "balance/object.hpp"

namespace deckplan::balance {

/// A given length, or the free one.
struct Dimension {
    double fixed = 0;  // m
    double free = 0;   // 1 if it is the free one

    [[nodiscard]] double at(double size) const { return free > 0 ? size : fixed; }
};

/// How far a point is inside a container's side, and the slopes of that.
struct Inset {
    double value;
    double by_radius;  // the point's distance from the axis
    double by_z;
    double by_size;
};

struct Container {
    enum class Form : std::uint8_t { cylinder, cuboid, cone, paraboloid, sphere };

    Form form = Form::cylinder;
    Dimension radius;  // at the floor
    Dimension top_radius;
    Dimension length;
    Dimension width;
    Dimension height{infinity};
    std::vector<double> racks;  // their heights
    geometry::Inertia own;

    [[nodiscard]] bool has_free_size() const {
        return radius.free + top_radius.free + length.free + width.free + height.free > 0;
    }
    [[nodiscard]] double bottom(double size) const { return form == Form::sphere ? -radius.at(size) : 0; }
    [[nodiscard]] double top(double size) const { return (form == Form::sphere ? radius : height).at(size); }

    /// Of the section at `z`, or of the circle around a cuboid; zero where there is none.
    [[nodiscard]] double radius_at(double z, double size) const;
    [[nodiscard]] double area_at(double z, double size) const;

    /// For any form but the cuboid: the exact signed distance from a point `distance` off the axis.
    [[nodiscard]] Inset inset(double distance, double z, double size) const;
};

}  // namespace deckplan::balance
