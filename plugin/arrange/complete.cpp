#include "arrange/complete.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/assessment.hpp"
#include "arrange/packer.hpp"
#include "arrange/repair.hpp"
#include "arrange/working_layout.hpp"

namespace deckplan::arrange {

std::optional<Draft> present_draft(const Problem& problem) {
    if (!problem.has_present_layout()) {
        return std::nullopt;
    }
    Draft draft{present_layout(problem)};
    const geometry::Point middle = problem.ship.deck_bounds().centre();
    for (std::uint32_t i = 0; i < problem.items.size(); ++i) {
        if (!problem.items[i].present) {
            draft.layout[i] = {middle.x, middle.y, 0, problem.items[i].rotation_for(false)};
            draft.left_out.push_back(i);
        }
    }
    return draft;
}

Layout complete(const Rooms& rooms, const Draft& draft, search::Random random,
                const std::function<bool()>& stop) {
    const Problem& problem = rooms.problem();
    WorkingLayout working(problem);
    working.reset(draft);
    Packer packer(rooms);
    std::vector<std::size_t> homeless;
    for (const std::size_t item : movable_items(problem)) {
        working.is_down(item) ? packer.place(item, draft.layout[item]) : homeless.push_back(item);
    }
    std::ranges::stable_sort(homeless, std::greater(),
                             [&](std::size_t item) { return problem.items[item].area(); });
    for (const std::size_t item : homeless) {
        const Placement& was = draft.layout[item];
        const auto& decks = rooms.decks_for(item);
        packer.place_near(item, std::ranges::binary_search(decks, was.deck) ? was.deck : decks[0], true,
                          [&](const Spot& spot) {
                              const geometry::Point point = spot.centres.nearest_to({was.x, was.y});
                              return std::pair(point, std::hypot(point.x - was.x, point.y - was.y));
                          });
    }
    Layout layout = packer.layout();
    if (!assess(problem, layout).feasible()) {
        repair(rooms, layout, false, 1000 * std::clamp<std::int64_t>(std::ssize(layout), 30, 1000), random,
               stop);
    }
    return layout;
}

}  // namespace deckplan::arrange
