#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// The item moves along x or y towards one that it is connected to, and shoves what is in its way.
struct DrawNearMove {
    static constexpr std::string_view name = "draw_near";
    static constexpr int share = 25;
    static bool suits(const Problem& problem) { return !problem.links.empty(); }

    struct Settings {
        double to_best = 0.4;  // the chance that it heads for its best place, and not for one partner
        double all_the_way =
            0.3;  // the chance; otherwise it closes up to what is ahead of it, or goes part of the way
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& /*frame*/,
                      search::Random& random) {
        constexpr Settings settings;
        const auto& links = context.problem.links[item];
        if (links.empty()) {
            return false;
        }
        const Layout& layout = context.working.layout();
        const geometry::Vector3 partner =
            context.problem.end_at(layout, links[random.below(links.size())].end);
        const geometry::Point target = random.chance(settings.to_best)
                                           ? best_place(context.problem, layout, item)
                                           : geometry::Point{partner.x, partner.y};
        const bool along_x = random.chance(0.5);
        const double by = along_x ? target.x - layout[item].x : target.y - layout[item].y;
        const bool all_the_way = random.chance(settings.all_the_way);
        return context.shove(item, along_x,
                             all_the_way ? by : by * std::min(1.0, random.log_uniform(0.03, 3)),
                             !all_the_way && random.chance(0.7));
    }
};

}  // namespace deckplan::arrange
