#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// The item turns about its origin: to another of its rotations or, if it may have any, by a little.
struct TurnMove {
    static constexpr std::string_view name = "turn";
    static constexpr int share = 6;
    static bool suits(const Problem& problem) { return problem.has_shapes || problem.has_plan_rules(); }

    struct Settings {
        double slightly = 0.5;    // the chance, for an item that may have any angle
        double least_turn = 0.3;  // degrees
        double most_turn = 30;
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& /*frame*/,
                      search::Random& random) {
        constexpr Settings settings;
        Placement at = context.working.layout()[item];
        at.rotation = context.problem.items[item].turns_freely() && random.chance(settings.slightly)
                          ? geometry::within_a_turn(
                                at.rotation +
                                random.normal() * random.log_uniform(settings.least_turn, settings.most_turn))
                          : context.any_rotation(item, random);
        if (at == context.working.layout()[item]) {
            return false;
        }
        context.working.lift(item);
        return context.working.put(item, at);
    }
};

}  // namespace deckplan::arrange
