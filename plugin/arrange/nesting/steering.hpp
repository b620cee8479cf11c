#pragma once

#include <cmath>

#include "arrange/model/problem.hpp"

namespace deckplan::arrange {

/// What the ship's objectives want of a move, to first order. It keeps them in play while items are parted.
struct Steering {
    geometry::Point imbalance;     // t·m that would end trim and heel if they were taken away
    geometry::Point on_imbalance;  // for each t·m of those
    double on_height = 0;          // for each t·m upward

    [[nodiscard]] bool is_idle() const { return on_imbalance == geometry::Point{} && on_height == 0; }

    /// A factor on the cost of the new place, which is below 1 if the ship gains by the move.
    [[nodiscard]] float factor(const Problem& problem, std::size_t item, const Placement& from,
                               const Placement& to) const {
        const double mass = problem.items[item].mass;
        const auto growth = [&](double moment, double by) {
            return std::abs(moment + mass * by) - std::abs(moment);
        };
        const double loss =
            on_imbalance.x * growth(imbalance.x, to.x - from.x) +
            on_imbalance.y * growth(imbalance.y, to.y - from.y) +
            on_height * mass * (problem.ship.decks[to.deck].z - problem.ship.decks[from.deck].z);
        return static_cast<float>(std::exp(std::clamp(loss, -1.0, 1.0)));
    }
};

}  // namespace deckplan::arrange
