#pragma once

#include "arrange/moves/move.hpp"
#include "arrange/rules/at_boundary.hpp"

namespace deckplan::arrange {

/// The item goes against an edge or a wall, with the side that must be there or, with access, the side
/// opposite to the one that must be reached. It may push others out.
struct ToWallMove {
    static constexpr std::string_view name = "to_wall";
    static constexpr int share = 8;
    static bool suits(const Problem& problem) { return problem.has_plan_rules(); }

    struct Settings {
        double nearby = 0.5;              // the chance that it looks for a wall near its place
        double reach = 3;                 // m, of that
        double flush = 0.6;               // the chance that it leaves no more than its clearance
        std::size_t most_pushed_out = 4;  // by an item that has no place
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& /*frame*/,
                      search::Random& random) {
        constexpr Settings settings;
        const Item& thing = context.problem.items[item];
        Placement at = context.working.layout()[item];
        geometry::Point near{at.x + settings.reach * random.normal(),
                             at.y + settings.reach * random.normal()};
        if (!random.chance(settings.nearby)) {
            at.deck = context.any_deck(item, random);
            const geometry::Box& range = context.empty_ship.range(item, at.deck);
            near = {random.uniform(range.x0, range.x1), random.uniform(range.y0, range.y1)};
        }
        const ship::Deck& deck = context.problem.ship.decks[at.deck];
        const bool to_edge = thing.at_edge != Side::none && !(thing.walls && random.chance(0.5));
        auto [foot, inward] =
            nearest_edge(to_edge ? deck.outline : AtBoundaryRule::walls_for(thing, deck, at.deck), near);
        if (!to_edge && thing.walls) {  // the floor is outside that region
            inward = inward * -1;
        }
        const Side against = !thing.walls ? std::min(thing.at_edge, thing.at_wall)
                             : to_edge    ? thing.at_edge
                                          : thing.at_wall;
        at.rotation = facing(context, item, against, inward, random);

        const Outline outline = thing.outline({.rotation = at.rotation});
        const geometry::Figure figure = outline.figure();
        double depth = 0;
        for (const geometry::Point corner : figure.corners()) {
            depth = std::max(depth, figure.radius - dot(figure.pose(corner), inward));
        }
        depth += thing.clearance * (outline.is_square() ? std::abs(inward.x) + std::abs(inward.y) : 1);
        const geometry::Point origin =
            foot + inward * (depth + (random.chance(settings.flush)
                                          ? 0
                                          : random.uniform(0, thing.wall_gap() - thing.clearance)));
        const std::size_t most = context.working.is_down(item) ? 0 : settings.most_pushed_out;
        context.working.lift(item);
        return context.working.push_in(item, {origin.x, origin.y, at.deck, at.rotation}, most);
    }

    /// The nearest point of it, and the way into the region from there.
    static std::pair<geometry::Point, geometry::Point> nearest_edge(const geometry::Region& region,
                                                                    geometry::Point point) {
        std::pair<geometry::Point, geometry::Point> best{point, {1, 0}};
        double least = geometry::infinity;
        for (const geometry::Region::Edge& edge :
             region.edges_between(point.x - Settings{}.reach, point.x + Settings{}.reach)) {
            const geometry::Point foot = geometry::nearest_point(edge.from, edge.to, point);
            if (const double distance = dot(foot - point, foot - point); distance < least) {
                least = distance;
                best = {foot, edge.normal * -1};
            }
        }
        return best;
    }

    static double facing(const MoveContext& context, std::uint32_t item, Side against, geometry::Point inward,
                         search::Random& random) {
        const Item& thing = context.problem.items[item];
        if (!thing.names_a_side() && !thing.turns_freely()) {
            return context.any_rotation(item, random);
        }
        const geometry::Point back = against < Side::any ? Shape::way_of(against)
                                     : thing.access < Side::any
                                         ? Shape::way_of(thing.access) * -1
                                         : Shape::way_of(static_cast<Side>(random.below(4)));
        if (thing.turns_freely()) {
            return geometry::within_a_turn(std::atan2(-cross(back, inward), -dot(back, inward)) * 180 /
                                           std::numbers::pi);
        }
        return std::ranges::min(thing.rotations(), {}, [&](double rotation) {
            return dot(geometry::Pose::turned(rotation)(back), inward);
        });
    }
};

}  // namespace deckplan::arrange
