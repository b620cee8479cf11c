#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// Two items of like size change places, each flush with a corner of the other's.
struct ExchangeMove {
    static constexpr std::string_view name = "exchange";
    static constexpr int share = 35;

    struct Settings {
        std::size_t least_reach = 12;     // places in the order of size, to either side
        std::size_t items_per_more = 20;  // for each so many items, the reach is one more
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& /*frame*/,
                      search::Random& random) {
        constexpr Settings settings;
        const std::size_t reach = std::min<std::size_t>(
            settings.least_reach + context.by_size.size() / settings.items_per_more, context.by_size.size());
        const std::size_t rank = context.ranks[item] + random.below(2 * reach + 1);
        if (rank < reach || rank - reach >= context.by_size.size()) {
            return false;
        }
        const std::uint32_t other = context.by_size[rank - reach];
        const Layout& layout = context.working.layout();
        if (other == item || !context.working.is_down(other) ||
            (context.decks_fixed && layout[item].deck != layout[other].deck)) {
            return false;
        }
        const auto in_place_of = [&](std::uint32_t mover, std::uint32_t left) {
            const Item& thing = context.problem.items[mover];
            const geometry::Box place = context.working.bounds(left);
            const double rotation = thing.rotation_for((thing.shape.length > thing.shape.width) !=
                                                       (place.length() > place.width()));
            const geometry::Box centres = centres_in(place, thing.bounds({.rotation = rotation}));
            return Placement{either(centres.x0, centres.x1, random), either(centres.y0, centres.y1, random),
                             layout[left].deck, rotation};
        };
        const Placement here = in_place_of(other, item);
        const Placement there = in_place_of(item, other);
        context.working.lift(item);
        context.working.lift(other);
        return context.working.put(item, there) && context.working.put(other, here);
    }
};

}  // namespace deckplan::arrange
