#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// The item backs away from a neighbour until an aisle is between them, and shoves what is behind it. For an
/// item that is shut in, it is as often the neighbour that backs away.
struct OpenWayMove {
    static constexpr std::string_view name = "open_way";
    static constexpr int share = 10;
    static bool suits(const Problem& problem) { return problem.access.has_value(); }

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& /*frame*/,
                      search::Random& random) {
        const double aisle = context.problem.aisle();
        const auto& deck = context.working.on(context.working.layout()[item].deck);
        const geometry::Box own = context.working.bounds(item);
        std::uint32_t other = item;
        for (std::size_t slot = 0, met = 0; slot < deck.items.size(); ++slot) {
            if (deck.items[slot] != item && gap(own, deck.boxes[slot]) < aisle - geometry::touch &&
                random.below(++met) == 0) {
                other = deck.items[slot];
            }
        }
        if (other == item) {
            return false;
        }
        if (random.chance(0.5)) {
            std::swap(item, other);
        }
        const geometry::Box a = context.working.bounds(item);
        const geometry::Box b = context.working.bounds(other);
        const bool along_x = std::max(a.x0 - b.x1, b.x0 - a.x1) == gap(a, b);
        const geometry::Point away = a.centre() - b.centre();
        return context.shove(item, along_x, std::copysign(aisle - gap(a, b), along_x ? away.x : away.y));
    }
};

}  // namespace deckplan::arrange
