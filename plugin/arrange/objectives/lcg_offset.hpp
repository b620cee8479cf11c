#pragma once

#include <cmath>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct LcgOffsetObjective {
    static constexpr ObjectiveInfo info{
        Objective::lcg_offset, "lcg_offset", "m",
        "The distance along the ship from the centre of gravity to the level centre of buoyancy.", "L/2"};

    static double worst(const Problem& /*problem*/, const ShipSize& size) { return size.length / 2; }

    static const char* lacks(const Problem& problem) { return unless_hull(problem); }

    static double in_condition(const ConditionTotals& totals) {
        return std::abs(totals.mass.lcg() - totals.level_lcb);
    }
};

}  // namespace deckplan::arrange
