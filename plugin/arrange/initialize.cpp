#include "arrange/initialize.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "arrange/evaluator.hpp"
#include "arrange/packings.hpp"
#include "arrange/repair.hpp"
#include "arrange/row_heuristic.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t scouts = 8;

class Builder {
  public:
    Builder(const Rooms& rooms, Start method, const search::Monitor& monitor)
        : rooms_(rooms), rows_(rooms), method_(method), monitor_(monitor) {}

    /// `effort` is the steps of repair for each item.
    Layout build(const Assignment& assignment, bool first, std::int64_t effort, search::Random random) const {
        if (method_ == Start::random) {
            return random_layout(rooms_, random);
        }
        Layout layout = method_ == Start::greedy ? greedy_layout(rooms_, first ? 0 : 1, random)
                                                 : packed(assignment, random);
        if (!feasible(layout)) {
            const auto steps = effort * std::clamp<std::int64_t>(std::ssize(layout), 30, 1000);
            repair(rooms_, layout, !assignment.empty(), steps, random, monitor_.cancelled);
        }
        return layout;
    }

    [[nodiscard]] bool feasible(const Layout& layout) const {
        Scores scores;
        return !layout.empty() && Evaluator(rooms_.problem()).evaluate(layout, 0, scores).count == 0;
    }

  private:
    /// The first of several tries in which every item has a place, or else the one that lacks the least.
    /// Each is packed more tightly than the last.
    Layout packed(const Assignment& assignment, search::Random& random) const {
        constexpr int row_tries = 3;
        constexpr int spread_tries = 4;
        Evaluator evaluator(rooms_.problem());
        Layout best;
        double least = geometry::infinity;
        for (int attempt = method_ == Start::heuristic ? -row_tries : 0; attempt < spread_tries && least > 0;
             ++attempt) {
            Layout layout = attempt < 0
                                ? rows_.lay_out(assignment, random)
                                : spread_layout(rooms_, assignment, attempt / (spread_tries - 1.0), random);
            if (const double lack = evaluator.check_places(layout, least).amount; lack < least) {
                least = lack;
                best = std::move(layout);
            }
        }
        return best;
    }

    const Rooms& rooms_;
    RowHeuristic rows_;
    Start method_;
    const search::Monitor& monitor_;
};

}  // namespace

std::vector<Layout> initialize(const Rooms& rooms, Start method, std::span<const Assignment> assignments,
                               const search::Random& random, const search::Monitor& monitor) {
    const Builder builder(rooms, method, monitor);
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
    const std::size_t early = std::min(scouts, layouts.size());
    build(0, early, 6000);
    const bool promising = std::ranges::any_of(std::span(layouts).first(early),
                                               [&](const Layout& one) { return builder.feasible(one); });
    build(early, layouts.size(), promising ? 1000 : 30);
    std::erase(layouts, Layout{});
    return layouts;
}

}  // namespace deckplan::arrange
