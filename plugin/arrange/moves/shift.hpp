#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// Every item that is not fixed moves alike, against trim or heel.
struct ShiftMove {
    static constexpr std::string_view name = "shift";
    static constexpr int share = 0;  // it costs more the more items there are, so it has a draw of its own

    struct Settings {
        std::size_t least_interval = 20;    // steps from one to the next, on average
        std::size_t interval_per_item = 3;  // and so many more for each item
        double exact = 0.5;                 // the chance that it is just the shift that balances
        double least_share = -1;            // of that shift, otherwise
        double most_share = 2;              // likewise
    };

    static bool is_due(const MoveContext& context, search::Random& random) {
        constexpr Settings settings;
        return random.below(settings.interval_per_item * context.by_size.size() + settings.least_interval) ==
               0;
    }

    static bool apply(MoveContext& context, std::uint32_t /*item*/, const geometry::Box& /*frame*/,
                      search::Random& random) {
        constexpr Settings settings;
        const geometry::Point by = balancing(context);
        const double part =
            random.chance(settings.exact) ? 1 : random.uniform(settings.least_share, settings.most_share);
        return shift(context,
                     random.chance(0.5) ? geometry::Point{by.x * part, 0} : geometry::Point{0, by.y * part});
    }

    /// The shift that would end trim and heel.
    static geometry::Point balancing(const MoveContext& context) {
        const geometry::Point imbalance = context.working.sums().imbalance();
        return context.movable_mass > 0
                   ? geometry::Point{-imbalance.x / context.movable_mass, -imbalance.y / context.movable_mass}
                   : geometry::Point{};
    }

    static bool shift(MoveContext& context, geometry::Point by) {
        context.group.clear();
        std::ranges::copy_if(context.by_size, std::back_inserter(context.group),
                             [&](std::uint32_t item) { return context.working.is_down(item); });
        const auto change = [&](Placement& at) { at = {at.x + by.x, at.y + by.y, at.deck, at.rotation}; };
        const auto still_well = [&](std::uint32_t item) {
            Placement at = context.working.layout()[item];
            change(at);
            return stands_well(context.problem, item, at);
        };
        return by != geometry::Point{} && std::ranges::all_of(context.group, still_well) &&
               context.move_group(change);
    }
};

}  // namespace deckplan::arrange
