// Righting levers, and the general intact stability criteria of the IS Code 2008 (part A, 2.2).
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "ship/hydrostatics/flotation.hpp"
#include "ship/tanks/tank.hpp"

namespace deckplan::ship {

/// A GZ curve, from upright at equal steps of heel.
struct Levers {
    std::span<const double> gz;  // m
    double step = 1;             // degrees
    double flooding_angle = 90;  // degrees; beyond it the curve counts for nothing

    /// Linear between the points, and constant past the last.
    [[nodiscard]] double at(double angle) const;
    /// m·rad, from upright to `angle`.
    [[nodiscard]] double area_to(double angle) const;
    /// Where the ship comes to rest: its list, or its angle of loll. The last angle, if it capsizes.
    [[nodiscard]] double angle_of_rest() const;
    /// m, from `angle` to the flooding angle, which is not less.
    [[nodiscard]] double largest_from(double angle) const;
    /// Of the largest lever up to the flooding angle.
    [[nodiscard]] double angle_of_largest() const;
};

/// The curves of a ship to both sides. Only the IS Code needs the second.
struct BothSides {
    Levers towards_list;
    Levers away;
};

enum class Side { starboard = 1, port = -1 };

inline Side opposite(Side side) {
    return side == Side::port ? Side::starboard : Side::port;
}

/// The side to which a ship with this centre of gravity lists; starboard if it is upright.
Side side_of_list(const Flotation& upright, const Vector3& centre_of_gravity);

struct HeelCurve {
    std::vector<double> gz;          // m
    double flooding_angle = 90;      // degrees: where the first opening dips, if one does
    std::vector<WaterPlane> waters;  // at each angle
};

/// GZ at `count` angles, `step` degrees apart, with free trim. `upright` gives the displacement. The
/// `liquids` run as the ship heels; the centre of gravity has them level, and no correction for them.
HeelCurve heel_curve(
    const Buoyant& body, std::span<const Vector3> openings, const Flotation& upright,
    const Vector3& centre_of_gravity, Side side, double step, std::size_t count,
    const geometry::Poll& poll = [] {}, std::vector<Liquid> liquids = {});

/// The angle at which the first of `points` goes under water, in degrees; 90 if none does.
double angle_of_dipping(std::span<const Vector3> points, std::span<const WaterPlane> waters, double step);

struct Criterion {
    std::string_view name;
    std::string_view unit;
    std::string_view words;
    double required;  // the least value that passes
    double scale;     // about the metres of KG that a unit of it is worth
    double caution;   // that a table keeps from it
};

inline constexpr std::array<Criterion, 6> is_code_criteria{{
    {"area_to_30", "m·rad", "the area under GZ to 30°", 0.055, 7.5, 5e-4},
    {"area_to_40", "m·rad", "the area under GZ to 40° or the flooding angle", 0.09, 4.3, 5e-4},
    {"area_30_to_40", "m·rad", "the area under GZ from 30° to 40° or the flooding angle", 0.03, 10, 3e-4},
    {"gz_from_30", "m", "the largest GZ at 30° or more", 0.2, 2, 2e-3},
    {"angle_of_max_gz", "degrees", "the angle of the largest GZ", 25, 0.05, 0.5},
    {"initial_gm", "m", "the initial GM", 0.15, 1, 1e-3},
}};

using CriterionValues = std::array<double, is_code_criteria.size()>;

/// The value of each of `is_code_criteria` on one side. The levers reach the flooding angle.
CriterionValues is_code_values(const Levers& levers, double gm);

/// The lesser of each pair: every criterion is judged on its worse side.
CriterionValues worse_of(CriterionValues one, const CriterionValues& other);

}  // namespace deckplan::ship
