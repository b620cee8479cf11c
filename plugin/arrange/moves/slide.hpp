#pragma once

#include <cmath>

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// Along x or y: up to contact, as far as balance asks, towards where the user has it, or part of the way.
struct SlideMove {
    static constexpr std::string_view name = "slide";
    static constexpr int share = 20;

    struct Settings {
        double to_balance = 0.25;  // one draw picks the first of these that it is below and that applies
        double to_present = 0.35;  // towards where it stands now
        double part_way = 0.55;    // above this, it goes up to contact
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& frame,
                      search::Random& random) {
        constexpr Settings settings;
        const Item& thing = context.problem.items[item];
        Placement at = context.working.layout()[item];
        const bool along_x = random.chance(0.5);
        const auto aligned = [&](const geometry::Box& box) { return along_x ? box : swapped_axes(box); };
        const auto along = [&](geometry::Point point) { return along_x ? point.x : point.y; };
        const geometry::Box own = aligned(context.working.bounds(item));
        const double from = along({at.x, at.y});

        double back = aligned(frame).x0 - own.x0;
        double ahead = aligned(frame).x1 - own.x1;
        const auto& deck = context.working.on(at.deck);
        for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
            const geometry::Box other =
                aligned(deck.boxes[slot]).grown(std::max(thing.clearance, deck.boxes.clearance[slot]));
            if (other.y0 < own.y1 - geometry::touch && own.y0 < other.y1 - geometry::touch &&
                deck.items[slot] != item) {
                if (other.centre().x < from) {
                    back = std::max(back, other.x1 - own.x0);
                } else {
                    ahead = std::min(ahead, other.x0 - own.x1);
                }
            }
        }
        if (ahead - back < geometry::touch) {
            return false;
        }
        geometry::Box walls;
        context.empty_ship.for_each_spot(
            context.empty_ship.empty_decks()[at.deck], item, at.deck, [&](const Spot& spot) {
                if ((thing.shape.form ? spot.rotation == at.rotation
                                      : Placement{.rotation = spot.rotation}.turned() == at.turned()) &&
                    spot.centres.grown(geometry::touch).contains({at.x, at.y, at.x, at.y})) {
                    walls = walls.joined(aligned(spot.centres));
                }
            });
        // Between a slanting edge and its stairs an item is in no spot, and only trying tells how far it can
        // go.
        if (walls.length() >= 0) {
            back = std::max(back, walls.x0 - from);
            ahead = std::min(ahead, walls.x1 - from);
        }

        const double kind = random.uniform();
        double by = either(back, ahead, random);
        if (kind < settings.to_balance) {
            by = along(balancing_point(context, item)) - from;
        } else if (kind < settings.to_present && thing.present) {
            by = along({thing.present->x, thing.present->y}) - from;
        } else if (kind < settings.part_way) {
            by *= random.uniform();
        }
        by = std::max(back, std::min(by, ahead));
        if (std::abs(by) < 1e-9) {
            return false;
        }
        (along_x ? at.x : at.y) += by;
        context.working.lift(item);
        return context.working.put(item, at);
    }

    static geometry::Box swapped_axes(const geometry::Box& box) { return {box.y0, box.x0, box.y1, box.x1}; }

    /// Where the item alone would end trim and heel.
    static geometry::Point balancing_point(const MoveContext& context, std::uint32_t item) {
        const Placement& at = context.working.layout()[item];
        const geometry::Point imbalance = context.working.sums().imbalance();
        const double mass = std::max(context.problem.items[item].mass, 1e-6);
        return {at.x - imbalance.x / mass, at.y - imbalance.y / mass};
    }
};

}  // namespace deckplan::arrange
