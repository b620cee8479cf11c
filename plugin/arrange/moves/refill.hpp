#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// One or two small windows are emptied, and filled again.
struct RefillMove {
    static constexpr std::string_view name = "refill";
    static constexpr int share = 13;

    struct Settings {
        double one_window = 0.5;  // the chance
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& frame,
                      search::Random& random) {
        constexpr Settings settings;
        const auto around = [&](std::uint32_t seed) {
            return Refiller::Window{context.working.layout()[seed].deck,
                                    surroundings(context.working.bounds(seed), random)};
        };
        const std::uint32_t other = context.any_movable(random);
        const std::array windows{around(item), around(other)};
        return context.refiller(std::span(windows).first(random.chance(settings.one_window) ? 1 : 2), {},
                                frame, context.decks_fixed, 0, random);
    }
};

}  // namespace deckplan::arrange
