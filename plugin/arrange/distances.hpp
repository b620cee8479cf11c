// Least and greatest distances between items.
#pragma once

#include <cmath>
#include <span>

#include "arrange/rules.hpp"

namespace deckplan::arrange {

/// The shortest distance between two items, as boxes that stand on their decks.
inline double distance_between(const Problem& problem, std::span<const Placement> layout, std::size_t i,
                               std::size_t j) {
    const geometry::Box a = problem.items[i].footprint(layout[i]);
    const geometry::Box b = problem.items[j].footprint(layout[j]);
    const double rise = problem.ship.decks[layout[j].deck].z - problem.ship.decks[layout[i].deck].z;
    const double dx = std::max({0.0, a.x0 - b.x1, b.x0 - a.x1});
    const double dy = std::max({0.0, a.y0 - b.y1, b.y0 - a.y1});
    const double dz = std::max({0.0, rise - problem.items[i].height, -rise - problem.items[j].height});
    return std::sqrt(dx * dx + dy * dy + dz * dz);
}

template <class Report>
void check_relation(const Problem& problem, const Relation& relation, std::span<const Placement> layout,
                    Report&& report) {
    const auto check = [&](Rule rule, double excess, std::size_t i, std::size_t j, double bound) {
        if (excess > geometry::touch) {
            report(Fault{rule, excess, i, j, bound});
        }
    };
    const bool mutual = relation.from == relation.to;
    for (const std::size_t i : relation.from) {
        std::pair nearest(geometry::infinity, nothing);
        for (const std::size_t j : relation.to) {
            if (i == j) {
                continue;
            }
            const double distance = distance_between(problem, layout, i, j);
            nearest = std::min(nearest, {distance, j});
            if (!mutual || i < j) {
                check(Rule::min_distance, relation.least - distance, i, j, relation.least);
                check(Rule::max_distance, relation.nearest ? 0 : distance - relation.most, i, j,
                      relation.most);
            }
        }
        if (relation.nearest && nearest.second != nothing) {
            check(Rule::max_distance, nearest.first - relation.most, i, nearest.second, relation.most);
        }
    }
}

}  // namespace deckplan::arrange
