#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct UsedLengthObjective {
    static constexpr ObjectiveInfo info{Objective::used_length,
                                        "used_length",
                                        "m",
                                        "The extent of all items along the ship.",
                                        "the length of the decks",
                                        true,
                                        DependsOn::packing};

    static double worst(const Problem& problem, const ShipSize& /*size*/) {
        return problem.ship.deck_bounds().length();
    }

    static double of_totals(const Problem& /*problem*/, const LayoutTotals& totals) {
        return std::max(totals.extent.length(), 0.0);
    }
};

}  // namespace deckplan::arrange
