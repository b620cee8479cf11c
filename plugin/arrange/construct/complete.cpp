#include "arrange/construct/complete.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/construct/packer.hpp"
#include "arrange/construct/repair.hpp"
#include "arrange/evaluation/assessment.hpp"
#include "arrange/evaluation/working_layout.hpp"

namespace deckplan::arrange {

std::optional<PartialLayout> present_partial_layout(const Problem& problem) {
    if (!problem.has_present_layout()) {
        return std::nullopt;
    }
    PartialLayout partial{present_layout(problem)};
    const geometry::Point middle = problem.ship.deck_bounds().centre();
    for (std::uint32_t i = 0; i < problem.items.size(); ++i) {
        if (!problem.items[i].present) {
            partial.layout[i] = {middle.x, middle.y, 0, problem.items[i].rotation_for(false)};
            partial.left_out.push_back(i);
        }
    }
    return partial;
}

Layout complete(const EmptyShip& empty_ship, const PartialLayout& partial, search::Random random,
                const std::function<bool()>& stop) {
    const Problem& problem = empty_ship.problem();
    WorkingLayout working(problem);
    working.reset(partial);
    Packer packer(empty_ship, stop);
    std::vector<std::size_t> homeless;
    for (const std::size_t item : movable_items(problem)) {
        working.is_down(item) ? packer.place(item, partial.layout[item]) : homeless.push_back(item);
    }
    std::ranges::stable_sort(homeless, std::greater(),
                             [&](std::size_t item) { return problem.items[item].area(); });
    for (const std::size_t item : homeless) {
        const Placement& was = partial.layout[item];
        const auto& decks = empty_ship.decks_for(item);
        packer.place_near(item, std::ranges::binary_search(decks, was.deck) ? was.deck : decks[0], true,
                          [&](const Spot& spot) {
                              const geometry::Point point = spot.centres.nearest_to({was.x, was.y});
                              return std::pair(point, std::hypot(point.x - was.x, point.y - was.y));
                          });
    }
    Layout layout = packer.layout();
    if (!assess(problem, layout).feasible()) {
        repair(empty_ship, layout, false, 1000 * std::clamp<std::int64_t>(std::ssize(layout), 30, 1000),
               random, stop);
    }
    return layout;
}

}  // namespace deckplan::arrange
