#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct PitchRadiusObjective {
    static constexpr ObjectiveInfo info{
        Objective::pitch_radius, "pitch_radius", "m", "The ship's radius of gyration in pitch.", "L/2", true};

    static double worst(const Problem& /*problem*/, const ShipSize& size) { return size.length / 2; }

    static double in_condition(const ConditionTotals& totals) { return totals.radii.y; }
};

}  // namespace deckplan::arrange
