#pragma once

#include <algorithm>

#include "arrange/objectives/objective.hpp"
#include "arrange/rules/distance.hpp"

namespace deckplan::arrange {

/// One relation's part of the objective.
inline double weighted_distance(const Problem& problem, const Relation& relation,
                                std::span<const Placement> layout) {
    if (relation.weight == 0) {
        return 0;
    }
    const bool mutual = relation.from == relation.to;
    double sum = 0;
    for (const std::size_t i : relation.from) {
        double nearest = geometry::infinity;
        for (const std::size_t j : relation.to) {
            if (relation.nearest && i != j) {
                nearest = std::min(nearest, distance_between(problem, layout, i, j));
            } else if (mutual ? i < j : i != j) {
                sum += distance_between(problem, layout, i, j);
            }
        }
        sum += nearest < geometry::infinity ? nearest : 0;
    }
    return relation.weight * sum;
}

struct RelatedDistanceObjective {
    static constexpr ObjectiveInfo info{
        Objective::related_distance,
        "related_distance",
        "m",
        "The distance of each pair in `distances` times its `weight`, summed.",
        "the weights of all related pairs × L/2",
        true};

    static double worst(const Problem& problem, const ShipSize& size) {
        double sum = 0;
        for (const Relation& relation : problem.relations) {
            const auto from = static_cast<double>(relation.from.size());
            const double to = relation.nearest               ? 1
                              : relation.from == relation.to ? (from - 1) / 2
                                                             : static_cast<double>(relation.to.size());
            sum += relation.weight * from * to * size.length / 2;
        }
        return sum;
    }

    static const char* lacks(const Problem& problem) {
        const auto counts = [](const Relation& relation) { return relation.weight > 0; };
        return std::ranges::any_of(problem.relations, counts)
                   ? nullptr
                   : R"(a row of "distances" with a "weight" or a "max")";
    }

    static LayoutScorer prepare(const Problem& problem) {
        return [&problem](std::span<const Placement> layout) {
            double sum = 0;
            for (const Relation& relation : problem.relations) {
                sum += weighted_distance(problem, relation, layout);
            }
            return sum;
        };
    }
};

}  // namespace deckplan::arrange
