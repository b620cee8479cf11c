#pragma once

#include <algorithm>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct RollRadiusObjective {
    static constexpr ObjectiveInfo info{
        Objective::roll_radius,          "roll_radius", "m", "The ship's radius of gyration in roll.",
        "the larger of B and the depth", true};

    static double worst(const Problem& /*problem*/, const ShipSize& size) {
        return std::max(size.beam, size.depth);
    }

    static double in_condition(const ConditionTotals& totals) { return totals.radii.x; }
};

}  // namespace deckplan::arrange
