#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// The item takes a pose in which it may collide, and slips from there to the nearest free one. So it gets
/// into hollows, and close to slanting edges.
struct NestleMove {
    static constexpr std::string_view name = "nestle";
    static constexpr int share = 20;
    static bool suits(const Problem& problem) { return problem.has_shapes; }

    struct Settings {
        double turns = 0.5;         // the chance that it takes any of its rotations
        double anywhere = 0.4;      // the chance that it starts anywhere in the frame, and not near its place
        double least_reach = 0.03;  // of a start near its place, in its longer side
        double most_reach = 1;
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& frame,
                      search::Random& random) {
        constexpr Settings settings;
        Placement at = context.working.layout()[item];
        at.rotation = random.chance(settings.turns) || !context.working.is_down(item)
                          ? context.any_rotation(item, random)
                          : at.rotation;
        if (random.chance(settings.anywhere) || !context.working.is_down(item)) {
            at.deck = context.any_deck(item, random);
            const geometry::Box range = frame.cut_to(context.empty_ship.range(item, at.deck));
            at = {random.uniform(range.x0, range.x1), random.uniform(range.y0, range.y1), at.deck,
                  at.rotation};
        } else {
            const double reach = context.problem.items[item].shape.longer_side() *
                                 random.log_uniform(settings.least_reach, settings.most_reach);
            at = {at.x + reach * random.normal(), at.y + reach * random.normal(), at.deck, at.rotation};
        }
        context.working.lift(item);
        const auto found = context.free_pose_near(item, at, frame, random);
        return found && context.working.put(item, *found);
    }
};

}  // namespace deckplan::arrange
