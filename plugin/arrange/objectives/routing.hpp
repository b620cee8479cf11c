#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

/// m along the ship's three axes.
inline double route_length(const geometry::Vector3& from, const geometry::Vector3& to) {
    return std::abs(from.x - to.x) + std::abs(from.y - to.y) + std::abs(from.z - to.z);
}

/// m, of all its pairs.
inline double length_of(const Problem& problem, const Connection& connection,
                        std::span<const Placement> layout) {
    double sum = 0;
    for (const std::size_t from : connection.from) {
        for (const std::size_t to : connection.to) {
            sum += route_length(problem.end_at(layout, from), problem.end_at(layout, to));
        }
    }
    return sum;
}

/// What the connections of one item would cost with it `at`.
inline double routing_of(const Problem& problem, std::span<const Placement> layout, std::size_t item,
                         const Placement& at) {
    const geometry::Vector3 own{at.x, at.y, problem.ship.decks[at.deck].z};
    double sum = 0;
    for (const Link& link : problem.links[item]) {
        sum += link.cost * route_length(own, problem.end_at(layout, link.end));
    }
    return sum;
}

/// Where the connections of an item that has some would cost the least: the weighted median of their other
/// ends.
inline geometry::Point best_place(const Problem& problem, std::span<const Placement> layout,
                                  std::size_t item) {
    std::vector<std::pair<double, double>> ends;
    ends.reserve(problem.links[item].size());
    const auto median = [&](double geometry::Vector3::*axis) {
        ends.clear();
        double half = 0;
        for (const Link& link : problem.links[item]) {
            ends.emplace_back(problem.end_at(layout, link.end).*axis, link.cost);
            half += link.cost / 2;
        }
        std::ranges::sort(ends);
        return std::find_if(ends.begin(), ends.end() - 1,
                            [&](const auto& end) { return (half -= end.second) <= 0; })
            ->first;
    };
    return {median(&geometry::Vector3::x), median(&geometry::Vector3::y)};
}

struct RoutingObjective {
    static constexpr ObjectiveInfo info{
        Objective::routing, "routing", "m",
        "The length of each of the `connections` along the three axes, times its `cost`, summed.",
        "the costs of all connected pairs × (L + B + depth)/2"};

    static double worst(const Problem& problem, const ShipSize& size) {
        double costs = 0;
        for (const Connection& one : problem.connections) {
            costs += one.cost * static_cast<double>(one.from.size() * one.to.size());
        }
        return costs * (size.length + size.beam + size.depth) / 2;
    }

    static const char* lacks(const Problem& problem) {
        return problem.connections.empty() ? R"(the table "connections")" : nullptr;
    }

    static double of_layout(const Problem& problem, std::span<const Placement> layout) {
        double sum = 0;
        for (const Connection& one : problem.connections) {
            sum += one.cost * length_of(problem, one, layout);
        }
        return sum;
    }
};

}  // namespace deckplan::arrange
