#pragma once

#include <algorithm>
#include <cmath>

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

/// The shortest distance between two items, as bodies that stand on their decks. One may be a point.
inline double distance_between(const Problem& problem, std::span<const Placement> layout, std::size_t i,
                               std::size_t j) {
    if (std::max(i, j) >= layout.size()) [[unlikely]] {
        const std::size_t item = std::min(i, j);
        const ship::Landmark& point = problem.ship.points[std::max(i, j) - layout.size()];
        const double rise = point.z - problem.ship.decks[layout[item].deck].z;
        return std::hypot(
            geometry::distance_between(problem.items[item].outline(layout[item]).figure(), {{&point.at, 1}}),
            std::max({0.0, -rise, rise - problem.items[item].height}));
    }
    const double in_plan =
        problem.items[i].outline(layout[i]).squared_distance_to(problem.items[j].outline(layout[j]));
    const double rise = problem.ship.decks[layout[j].deck].z - problem.ship.decks[layout[i].deck].z;
    const double dz = std::max({0.0, rise - problem.items[i].height, -rise - problem.items[j].height});
    return std::sqrt(in_plan + dz * dz);
}

struct DistanceRule {
    static constexpr std::string_view name = "min_distance, max_distance";
    static constexpr std::string_view meaning =
        "Items keep the `min` and the `max` of each row of `distances`.";
    static constexpr bool other_is_item = true;
    enum Kind : std::uint8_t { too_near, too_far };

    static void check_relation(const Problem& problem, const Relation& relation,
                               std::span<const Placement> layout, auto&& broken) {
        const auto check = [&](Kind kind, double excess, std::size_t i, std::size_t j, double bound) {
            if (excess > geometry::touch) {
                broken(i < layout.size() ? Fault{excess, i, j, bound, kind}
                                         : Fault{excess, j, i, bound, kind});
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
                    check(too_near, relation.least - distance, i, j, relation.least);
                    check(too_far, relation.nearest ? 0 : distance - relation.most, i, j, relation.most);
                }
            }
            if (relation.nearest && nearest.second != nothing) {
                check(too_far, nearest.first - relation.most, i, nearest.second, relation.most);
            }
        }
    }

    static std::string describe(const FaultInContext& found) {
        const Fault& fault = found.fault;
        if (fault.kind == too_near) {
            return fmt::format(R"(is {:.3f} m from "{}", but must be {:g} m away or more)",
                               fault.bound - fault.amount, name_of_other(found), fault.bound);
        }
        return fmt::format(R"(is {:.3f} m from "{}", but must be within {:g} m)", fault.bound + fault.amount,
                           name_of_other(found), fault.bound);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.name_of_end(found.fault.other);
    }

    static std::string name_of_fault(const FaultInContext& found) {
        return found.fault.kind == too_near ? "min_distance" : "max_distance";
    }
};

}  // namespace deckplan::arrange
