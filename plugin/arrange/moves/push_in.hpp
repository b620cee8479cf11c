#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// A pattern that has no place takes any, and pushes out what stands there.
struct PushInMove {
    static constexpr std::string_view name = "push_in";
    static constexpr int share = 0;  // it is drawn only for those

    struct Settings {
        std::size_t most_pushed_out = 8;
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& /*frame*/,
                      search::Random& random) {
        const std::uint32_t deck = context.any_deck(item, random);
        const geometry::Box& range = context.empty_ship.range(item, deck);
        return context.working.push_in(
            item,
            {random.uniform(range.x0, range.x1), random.uniform(range.y0, range.y1), deck,
             context.any_rotation(item, random)},
            Settings{}.most_pushed_out);
    }
};

}  // namespace deckplan::arrange
