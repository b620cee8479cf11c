#include "arrange/construct/initialize.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "arrange/construct/complete.hpp"
#include "arrange/construct/packings.hpp"
#include "arrange/construct/repair.hpp"
#include "arrange/construct/row_heuristic.hpp"
#include "arrange/construct/scatter.hpp"
#include "arrange/evaluation/evaluator.hpp"

namespace deckplan::arrange {
namespace {

struct StartSettings {
    std::int64_t stirring = 300;        // steps that make a variation of a scout
    int row_tries = 3;                  // of the row heuristic, for one design
    int spread_tries = 4;               // of ever tighter packings, after those
    std::size_t scouts = 8;             // the designs that go first
    std::int64_t scout_repair = 6000;   // steps of repair for each item of a scout
    std::int64_t repair = 1000;         // likewise for the other designs
    std::int64_t hopeless_repair = 30;  // likewise, if no scout has become feasible
};
constexpr StartSettings start_settings;

class Builder {
  public:
    Builder(const EmptyShip& empty_ship, Start method, const search::Monitor& monitor)
        : empty_ship_(empty_ship), rows_(empty_ship), method_(method), monitor_(monitor) {}

    /// `effort` is the steps of repair for each item.
    Layout build(const Assignment& assignment, bool first, std::int64_t effort, search::Random random) const {
        if (method_ == Start::random) {
            return random_layout(empty_ship_, random);
        }
        Layout layout = method_ == Start::greedy
                            ? greedy_layout(empty_ship_, first ? 0 : 1, random, monitor_.cancelled)
                            : packed(assignment, random);
        if (!monitor_.cancelled() && !feasible(layout)) {
            const auto steps = effort * std::clamp<std::int64_t>(std::ssize(layout), 30, 1000);
            repair(empty_ship_, layout, !assignment.empty(), steps, random, monitor_.cancelled);
        }
        return layout;
    }

    [[nodiscard]] bool feasible(const Layout& layout) const {
        Scores scores;
        return !layout.empty() && Evaluator(empty_ship_.problem()).evaluate(layout, 0, scores).count == 0;
    }

  private:
    /// The first of several tries in which every item has a place, or else the one that lacks the least.
    /// Each is packed more tightly than the last.
    Layout packed(const Assignment& assignment, search::Random& random) const {
        Evaluator evaluator(empty_ship_.problem());
        Layout best;
        double least = geometry::infinity;
        for (int attempt = method_ == Start::heuristic ? -start_settings.row_tries : 0;
             attempt < start_settings.spread_tries && least > 0 && (best.empty() || !monitor_.cancelled());
             ++attempt) {
            Layout layout = attempt < 0 ? rows_.lay_out(assignment, random, monitor_.cancelled)
                                        : spread_layout(empty_ship_, assignment,
                                                        attempt / (start_settings.spread_tries - 1.0), random,
                                                        monitor_.cancelled);
            if (const double lack = evaluator.check_places(layout, least).amount; lack < least) {
                least = lack;
                best = std::move(layout);
            }
        }
        return best;
    }

    const EmptyShip& empty_ship_;
    RowHeuristic rows_;
    Start method_;
    const search::Monitor& monitor_;
};

}  // namespace

std::vector<Layout> initialize(const EmptyShip& empty_ship, Start method,
                               std::span<const Assignment> assignments, const search::Random& random,
                               const search::Monitor& monitor) {
    if (method == Start::automatic && std::ranges::all_of(assignments, &Assignment::empty)) {
        if (auto scattered = scattered_layouts(empty_ship, assignments.size(), random, monitor.cancelled);
            !scattered.empty()) {
            return scattered;
        }
    }
    const Builder builder(empty_ship, method, monitor);
    std::vector<Layout> layouts(assignments.size());
    const auto build = [&](std::size_t first, std::size_t end, std::int64_t effort) {
        tbb::parallel_for(first, end, [&](std::size_t design) {
            if (design == 0 || !monitor.cancelled()) {
                layouts[design] =
                    builder.build(assignments[design], design == 0, effort, random.branch(design));
            }
        });
    };
    // A few designs go first, and try hard. If none becomes feasible, long repairs are wasted on the rest.
    const std::size_t early = std::min(start_settings.scouts, layouts.size());
    build(0, early, start_settings.scout_repair);
    const bool promising = std::ranges::any_of(std::span(layouts).first(early),
                                               [&](const Layout& one) { return builder.feasible(one); });
    if (promising && empty_ship.problem().has_plan_rules() && method == Start::automatic) {
        // Such a repair takes long, so the rest are variations of the scouts.
        std::vector<Layout> parents;
        std::ranges::copy_if(std::span(layouts).first(early), std::back_inserter(parents),
                             [&](const Layout& one) { return builder.feasible(one); });
        tbb::parallel_for(early, layouts.size(), [&](std::size_t design) {
            if (search::Random own = random.branch(design); !monitor.cancelled()) {
                stir(empty_ship, layouts[design] = parents[design % parents.size()], start_settings.stirring,
                     own);
            }
        });
    } else {
        build(early, layouts.size(), promising ? start_settings.repair : start_settings.hopeless_repair);
    }
    std::erase(layouts, Layout{});
    return layouts;
}

Outcome first_population(const EmptyShip& empty_ship, std::span<const PartialLayout> given, Start method,
                         std::size_t size, const search::Random& random, const search::Monitor& monitor) {
    const Problem& problem = empty_ship.problem();
    std::vector<Layout> layouts(given.size());
    tbb::parallel_for(std::size_t{0}, given.size(), [&](std::size_t k) {
        layouts[k] = complete(empty_ship, given[k], random.branch(~k), monitor.cancelled);
    });
    const std::vector<Assignment> open(std::max(size, given.size()) - given.size());
    std::ranges::move(initialize(empty_ship, method, open, random, monitor), std::back_inserter(layouts));
    Outcome outcome{.population = assess_all(problem, std::move(layouts), monitor)};
    outcome.front = front_of(problem, outcome.population, problem.objectives);
    return outcome;
}

}  // namespace deckplan::arrange
