#pragma once

#include <algorithm>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct BendingMomentObjective {
    static constexpr ObjectiveInfo info{Objective::bending_moment, "bending_moment", "kN·m",
                                        "The largest still-water bending moment, hogging or sagging.",
                                        "mass·g·L/4"};

    static double worst(const Problem& problem, const ShipSize& size) {
        return std::ranges::max_element(problem.loadings, {}, &Loading::mass)->mass * ship::gravity *
               size.length / 4;
    }

    static const char* lacks(const Problem& problem) { return unless_hull(problem); }

    static double in_condition(const ConditionTotals& totals) { return totals.largest_moment; }
};

}  // namespace deckplan::arrange
