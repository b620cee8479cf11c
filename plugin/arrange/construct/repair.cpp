#include "arrange/construct/repair.hpp"

#include <algorithm>

#include <array>
#include "arrange/moves/mover.hpp"
#include "arrange/nesting/separator.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {
namespace {

/// A cold walk is enough for most layouts. The later ones are longer and hotter.
struct RepairSettings {
    double share;  // of the steps
    double hot;    // the first temperature, in the units of a violation
};
constexpr std::array<RepairSettings, 3> repair_walks{{{0.1, 0.003}, {0.3, 0.1}, {0.6, 0.5}}};

struct RepairWalk {
    WorkingLayout& working;
    Mover mover;
    geometry::Box frame;
    Layout best;

    double violation(double limit = geometry::infinity) {
        Scores scores;
        const double amount = working.judge(false, scores).amount;
        return amount > limit ? amount : amount + working.judge_access().amount;
    }

    double step(search::Random& random, double limit) {
        return mover.try_any(frame, random) ? violation(limit) : geometry::infinity;
    }
    void keep() { mover.keep(); }
    void undo() { mover.undo(); }
    void remember() { best = working.layout(); }
};

/// Shapes that do not fit as boxes may fit into each other.
void separate(const EmptyShip& empty_ship, Layout& layout, bool decks_fixed, std::int64_t steps,
              search::Random& random, const std::function<bool()>& stop) {
    constexpr Patience patience{.sweeps = 100, .strikes = 3};
    Separator separator(empty_ship, decks_fixed, random, stop, steps * probes_per_step);
    double least = geometry::infinity;
    for (Layout next = layout; least > 0 && !separator.is_spent() &&
                               separator.load(next, empty_ship.problem().ship.deck_bounds());) {
        separator.separate(patience);
        if (separator.overlap() < least) {
            least = separator.overlap();
            layout = separator.layout();
        }
        next = layout;
        separator.disrupt(next);
    }
}

}  // namespace

void repair(const EmptyShip& empty_ship, Layout& layout, bool decks_fixed, std::int64_t steps,
            search::Random& random, const std::function<bool()>& stop) {
    if (std::ranges::all_of(empty_ship.problem().items, &Item::fixed)) {
        return;
    }
    WorkingLayout working(empty_ship.problem());
    working.reset({layout});
    if (empty_ship.problem().has_shapes && !empty_ship.problem().has_plan_rules() &&
        !working.lifted().empty()) {
        separate(empty_ship, layout, decks_fixed, steps, random, stop);
        working.reset({layout});
    }
    std::vector<search::MoveCount> counts;
    RepairWalk walk{working, Mover(empty_ship, working, decks_fixed, counts),
                    empty_ship.problem().ship.deck_bounds()};
    double least = geometry::infinity;
    for (const auto& [share, hot] : repair_walks) {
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

void stir(const EmptyShip& empty_ship, Layout& layout, std::int64_t steps, search::Random& random) {
    if (std::ranges::all_of(empty_ship.problem().items, &Item::fixed)) {
        return;
    }
    WorkingLayout working(empty_ship.problem());
    working.reset({layout});
    std::vector<search::MoveCount> counts;
    RepairWalk walk{working, Mover(empty_ship, working, false, counts),
                    empty_ship.problem().ship.deck_bounds()};
    for (std::int64_t step = 0; step < steps; ++step) {
        walk.step(random, 0) == 0 ? walk.keep() : walk.undo();
    }
    layout = working.layout();
}

}  // namespace deckplan::arrange
