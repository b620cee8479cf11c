#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct YawRadiusObjective {
    static constexpr ObjectiveInfo info{
        Objective::yaw_radius, "yaw_radius", "m", "The ship's radius of gyration in yaw.", "L/2", true};

    static double worst(const Problem& /*problem*/, const ShipSize& size) { return size.length / 2; }

    static double in_condition(const ConditionTotals& totals) { return totals.radii.z; }
};

}  // namespace deckplan::arrange
