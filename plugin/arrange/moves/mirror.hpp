#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// A stretch of the deck that no item straddles is turned end for end, or side for side.
struct MirrorMove {
    static constexpr std::string_view name = "mirror";
    static constexpr int share = 7;

    struct Settings {
        double items_reached = 16;    // about the most that the stretch starts with
        std::size_t most_items = 32;  // that it may grow to
        double full_width = 0.7;      // the chance that it spans the frame
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& frame,
                      search::Random& random) {
        constexpr Settings settings;
        const auto& deck = context.working.on(context.working.layout()[item].deck);
        const geometry::Box own = context.working.bounds(item);
        const double reach = frame.length() * random.uniform() *
                             std::min(1.0, settings.items_reached / static_cast<double>(deck.items.size()));
        geometry::Box stretch =
            own.joined(geometry::Point{own.centre().x + either(-reach, reach, random), own.y0});
        if (random.chance(settings.full_width)) {
            stretch = stretch.joined(geometry::Box{own.x0, frame.y0, own.x1, frame.y1});
        }
        geometry::Box taken;
        for (bool grew = true; grew;) {
            context.group.clear();
            const geometry::Box inner = stretch.grown(-geometry::touch);
            for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
                if (deck.boxes[slot].meets(inner)) {
                    context.group.push_back(deck.items[slot]);
                    taken = taken.joined(deck.boxes[slot]);
                }
            }
            grew = !stretch.contains(taken);
            stretch = stretch.joined(taken);
            if (context.group.size() > settings.most_items) {
                return false;
            }
        }
        if (std::ranges::any_of(context.group,
                                [&](std::size_t member) { return context.problem.items[member].fixed; })) {
            return false;
        }
        const geometry::Point pivot = (random.chance(0.5) ? taken : stretch.cut_to(frame)).centre();
        const std::size_t axes = 1 + random.below(3);
        return context.move_group([&](Placement& at) {
            at.x = (axes & 1U) != 0 ? 2 * pivot.x - at.x : at.x;
            at.y = (axes & 2U) != 0 ? 2 * pivot.y - at.y : at.y;
        });
    }
};

}  // namespace deckplan::arrange
