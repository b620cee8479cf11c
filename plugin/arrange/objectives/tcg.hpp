#pragma once

#include <cmath>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct TcgObjective {
    static constexpr ObjectiveInfo info{Objective::tcg, "tcg", "m",
                                        "The distance of the centre of gravity from the centreline.", "B/2"};

    static double worst(const Problem& /*problem*/, const ShipSize& size) { return size.beam / 2; }

    static double in_condition(const ConditionTotals& totals) { return std::abs(totals.mass.tcg()); }
};

}  // namespace deckplan::arrange
