#include "arrange/repair.hpp"

#include <algorithm>

#include "arrange/moves.hpp"
#include "search/anneal.hpp"

namespace deckplan::arrange {
namespace {

struct RepairWalk {
    WorkingLayout& working;
    Moves moves;
    geometry::Box frame;
    Layout best;

    double violation() {
        Scores scores;
        return working.judge(false, scores).amount;
    }

    double step(search::Random& random, double /*limit*/) {
        return moves.any(frame, random) ? violation() : geometry::infinity;
    }
    void keep() { working.commit(); }
    void undo() { working.roll_back(); }
    void remember() { best = working.layout(); }
};

}  // namespace

void repair(const Rooms& rooms, Layout& layout, bool decks_fixed, std::int64_t steps, search::Random& random,
            const std::function<bool()>& stop) {
    if (std::ranges::all_of(rooms.problem().items, &Item::fixed)) {
        return;
    }
    WorkingLayout working(rooms.problem());
    working.reset({layout});
    RepairWalk walk{working, Moves(rooms, working, decks_fixed), rooms.problem().ship.deck_bounds()};
    // A cold walk is enough for most layouts. The later ones are longer and hotter.
    double least = geometry::infinity;
    for (const auto& [share, hot] : {std::pair(0.1, 0.003), std::pair(0.3, 0.1), std::pair(0.6, 0.5)}) {
        const search::Cooling cooling{static_cast<std::int64_t>(share * static_cast<double>(steps)), hot,
                                      hot / 100, 0};
        if (const double reached = search::anneal(walk, walk.violation(), cooling, random, stop).energy;
            reached < least) {
            least = reached;
            layout = walk.best;
        }
        if (least == 0 || stop()) {
            break;
        }
    }
}

}  // namespace deckplan::arrange
