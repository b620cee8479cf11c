// Righting levers, and the general intact stability criteria of the IS Code 2008 (part A, 2.2).
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "ship/flotation.hpp"

namespace deckplan::ship {

/// A GZ curve, from upright at equal steps of heel.
struct Levers {
    std::span<const double> gz;  // m
    double step = 1;             // degrees

    /// Linear between the points, and constant past the last.
    [[nodiscard]] double at(double angle) const;
    /// m·rad, from upright to `angle`.
    [[nodiscard]] double area_to(double angle) const;
    /// Where the ship comes to rest: its list, or its angle of loll. The last angle, if it capsizes.
    [[nodiscard]] double angle_of_rest() const;
};

enum class Side { starboard = 1, port = -1 };

/// The side to which a ship with this centre of gravity lists; starboard if it is upright.
Side side_of_list(const Flotation& upright, const Vector3& centre_of_gravity);

/// GZ at `count` angles, `step` degrees apart, with free trim. `upright` gives the displacement.
std::vector<double> righting_levers(
    const Hull& hull, const Flotation& upright, const Vector3& centre_of_gravity, Side side, double step,
    std::size_t count, const geometry::Poll& poll = [] {});

struct Criterion {
    std::string_view name;
    std::string_view unit;
    std::string_view words;
    double required;  // the least value that passes
};

inline constexpr std::array<Criterion, 6> is_code_criteria{{
    {"area_to_30", "m·rad", "the area under GZ to 30°", 0.055},
    {"area_to_40", "m·rad", "the area under GZ to 40° or the flooding angle", 0.09},
    {"area_30_to_40", "m·rad", "the area under GZ from 30° to 40° or the flooding angle", 0.03},
    {"gz_from_30", "m", "the largest GZ at 30° or more", 0.2},
    {"angle_of_max_gz", "degrees", "the angle of the largest GZ", 25},
    {"initial_gm", "m", "the initial GM", 0.15},
}};

/// The value of each of `is_code_criteria`. The levers reach 90°.
std::array<double, is_code_criteria.size()> is_code_values(const Levers& levers, double gm,
                                                           double flooding_angle);

}  // namespace deckplan::ship
