#pragma once

#include <fmt/format.h>

#include "arrange/rules/rule.hpp"
#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::arrange {

struct PatternRule {
    static constexpr std::string_view name = "pattern";
    static constexpr std::string_view meaning =
        "The items of a `row` or a `line` have one deck and rotation, and are in line and evenly spaced, "
        "with no item or wall between. Those of a `mirror` are in pairs about the centreline.";
    static constexpr bool other_is_item = true;
    enum Kind : std::uint8_t { among_items, across_wall };

    static void check_layout(const Problem& problem, std::span<const Placement> layout, auto&& broken) {
        for (const Pattern& pattern : problem.patterns) {
            if (const double off = disorder_of(pattern, layout); off > 0) {
                broken(Fault{off, pattern.first});
            } else if (pattern.kind != PatternKind::mirror) {
                check_between(problem, layout, pattern, broken);
            }
        }
    }

    static void check_between(const Problem& problem, std::span<const Placement> layout,
                              const Pattern& pattern, auto&& broken) {
        geometry::Box span;
        for (std::size_t member = pattern.first; pattern.has(member); ++member) {
            span = span.joined(problem.items[member].bounds(layout[member]));
        }
        span = span.grown(-geometry::touch);
        geometry::Ring hull;
        const auto whole = [&] {
            if (hull.empty()) {
                hull = hull_of(problem, layout, pattern);
            }
            return geometry::Figure{hull, problem.items[pattern.first].outline({}).figure().radius};
        };
        for (const ship::KeepOut& wall : problem.ship.decks[layout[pattern.first].deck].keep_outs) {
            if (wall.kind == ship::KeepOut::Kind::wall && wall.region.bounds().meets(span)) {
                if (const double depth = geometry::intrusion(whole(), wall.region, 0); depth > 0) {
                    broken(Fault{.amount = depth, .item = pattern.first, .kind = across_wall});
                }
            }
        }
        for (std::size_t item = 0; item < layout.size(); ++item) {
            if (layout[item].deck != layout[pattern.first].deck || pattern.has(item) ||
                !problem.items[item].bounds(layout[item]).meets(span)) {
                continue;
            }
            if (const double depth =
                    geometry::shortfall(whole(), problem.items[item].outline(layout[item]).figure(), 0);
                depth > 0) {
                broken(Fault{depth, item, pattern.first});
            }
        }
    }

    /// Around its items or, if they are round, their centres.
    static geometry::Ring hull_of(const Problem& problem, std::span<const Placement> layout,
                                  const Pattern& pattern) {
        geometry::Ring corners;
        for (std::size_t member = pattern.first; pattern.has(member); ++member) {
            const geometry::Figure figure = problem.items[member].outline(layout[member]).figure();
            std::ranges::transform(figure.corners(), std::back_inserter(corners),
                                   [&](geometry::Point corner) { return figure.pose(corner); });
        }
        return geometry::convex_hull(corners);
    }

    static std::string describe(const FaultInContext& found) {
        const bool intrudes = found.fault.other != nothing;
        const PatternKind kind = found.problem.items[intrudes ? found.fault.other : found.fault.item].pattern;
        const char* word = pattern_names.at(static_cast<std::size_t>(kind));
        if (found.fault.kind == across_wall) {
            return fmt::format("and its like have a wall in their {}", word);
        }
        return intrudes ? fmt::format(R"(stands in the {} of "{}")", word, name_of_other(found))
               : kind == PatternKind::mirror
                   ? fmt::format(R"(and "{}" do not mirror each other about the centreline)",
                                 found.problem.items[found.fault.item + 1].name)
                   : fmt::format("and its like are not in one even {}", word);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.items[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
