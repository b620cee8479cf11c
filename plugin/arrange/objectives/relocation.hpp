#pragma once

#include <cmath>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

/// m that the item's centre has moved from where it stands now; zero if that is not known.
inline double distance_moved(const Problem& problem, std::size_t item, const Placement& at) {
    const auto& from = problem.items[item].present;
    if (!from) {
        return 0;
    }
    const double dx = at.x - from->x;
    const double dy = at.y - from->y;
    const double dz = problem.ship.decks[at.deck].z - problem.ship.decks[from->deck].z;
    return std::sqrt(dx * dx + dy * dy + dz * dz);
}

struct RelocationObjective {
    static constexpr ObjectiveInfo info{
        Objective::relocation,
        "relocation",
        "t·m",
        "Each item's mass times the distance from where it stands now, summed.",
        "the mass that could move × L/2",
        true};

    static double worst(const Problem& problem, const ShipSize& size) {
        double sum = 0;
        for (const Item& item : problem.items) {
            sum += item.present && !item.fixed ? item.mass * size.length / 2 : 0;
        }
        return sum;
    }

    static const char* lacks(const Problem& problem) {
        return problem.has_present_layout()
                   ? nullptr
                   : R"(to know where items stand now: give their "deck", "x" and "y", or a "start" with a "design")";
    }

    static LayoutScorer prepare(const Problem& problem) {
        return [&problem](std::span<const Placement> layout) {
            double sum = 0;
            for (std::size_t i = 0; i < layout.size(); ++i) {
                sum += problem.items[i].mass * distance_moved(problem, i, layout[i]);
            }
            return sum;
        };
    }
};

}  // namespace deckplan::arrange
