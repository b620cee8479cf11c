#pragma once

#include <cmath>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

inline double deck_balance(const Problem& problem, std::span<const double> footprint_on_deck) {
    double off = 0;
    for (std::size_t deck = 0; deck < problem.shares.size(); ++deck) {
        off += std::abs(footprint_on_deck[deck] - problem.shares[deck]);
    }
    return problem.footprint > 0 ? off / problem.footprint : 0;
}

struct DeckBalanceObjective {
    static constexpr ObjectiveInfo info{
        Objective::deck_balance,
        "deck_balance",
        "1",
        "How far each deck's covered area is from its fair share, summed, over the area of all items.",
        "1",
        false,
        DependsOn::decks};

    static double worst(const Problem& /*problem*/, const ShipSize& /*size*/) { return 1; }

    static double of_totals(const Problem& problem, const LayoutTotals& totals) {
        return deck_balance(problem, totals.footprint_on_deck);
    }
};

}  // namespace deckplan::arrange
