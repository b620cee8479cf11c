#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// A lifted item goes into a window, and may push others out.
struct InsertMove {
    static constexpr std::string_view name = "insert";
    static constexpr int share = 0;  // it is the one move for an item that has no place

    struct Settings {
        double nearby = 0.2;              // the chance that the window is where the item last was
        std::size_t most_pushed_out = 3;  // items
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& frame,
                      search::Random& random) {
        constexpr Settings settings;
        const Item& thing = context.problem.items[item];
        const std::uint32_t deck = context.any_deck(item, random);
        const geometry::Box range = frame.cut_to(context.empty_ship.range(item, deck));
        const Placement& last = context.working.layout()[item];
        const bool nearby = random.chance(settings.nearby);
        const Placement at{nearby ? last.x : random.uniform(range.x0, range.x1),
                           nearby ? last.y : random.uniform(range.y0, range.y1), deck,
                           context.any_rotation(item, random)};
        const geometry::Box own = thing.bounds(at).grown(thing.clearance);
        const Refiller::Window window{deck, surroundings(own, random)};
        return context.refiller({&window, 1}, {&item, 1}, frame, context.decks_fixed,
                                settings.most_pushed_out, random);
    }
};

}  // namespace deckplan::arrange
