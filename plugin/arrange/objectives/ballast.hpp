#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct BallastObjective {
    static constexpr ObjectiveInfo info{Objective::ballast, "ballast", "t",
                                        "The least ballast with which the ship keeps its limits.",
                                        "all that the ballast tanks hold"};

    static double worst(const Problem& problem, const ShipSize& /*size*/) {
        double mass = 0;
        for (const ship::Tank& tank : problem.ship.tanks) {
            mass += tank.is_ballast ? tank.mass_at(1) : 0;
        }
        return mass;
    }

    static const char* lacks(const Problem& problem) {
        return problem.ship.chooses_ballast ? nullptr : R"(a problem with "ballast: true")";
    }

    static double in_condition(const ConditionTotals& totals) { return totals.ballast; }
};

}  // namespace deckplan::arrange
