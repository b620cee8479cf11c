#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct VcgObjective {
    static constexpr ObjectiveInfo info{Objective::vcg,
                                        "vcg",
                                        "m",
                                        "The height of the ship's centre of gravity above the baseline.",
                                        "the depth",
                                        false,
                                        DependsOn::decks};

    static double worst(const Problem& /*problem*/, const ShipSize& size) { return size.depth; }

    static double in_condition(const ConditionTotals& totals) { return totals.mass.vcg(); }
};

}  // namespace deckplan::arrange
