#include "arrange/initialize.hpp"

#include <tbb/parallel_for.h>

#include "arrange/evaluator.hpp"
#include "arrange/packings.hpp"
#include "arrange/row_heuristic.hpp"

namespace deckplan::arrange {
namespace {

/// The first feasible of several tries, each packed more tightly, or else the least infeasible.
Layout feasible_layout(const Rooms& rooms, const RowHeuristic* rows, const Assignment& assignment,
                       search::Random& random) {
    constexpr int row_tries = 3;
    constexpr int spread_tries = 6;
    Evaluator evaluator(rooms.problem());
    Layout best;
    double least = geometry::infinity;
    for (int attempt = rows != nullptr ? -row_tries : 0; attempt < spread_tries && least > 0; ++attempt) {
        Layout layout = attempt < 0
                            ? rows->lay_out(assignment, random)
                            : spread_layout(rooms, assignment, attempt / (spread_tries - 1.0), random);
        Scores scores;
        if (const double violation = evaluator.evaluate(layout, least, scores).amount; violation < least) {
            least = violation;
            best = std::move(layout);
        }
    }
    return best;
}

}  // namespace

std::vector<Layout> initialize(const Rooms& rooms, Start method, std::span<const Assignment> assignments,
                               const search::Random& random, const search::Monitor& monitor) {
    const RowHeuristic rows(rooms);
    std::vector<Layout> layouts(assignments.size());
    tbb::parallel_for(std::size_t{0}, layouts.size(), [&](std::size_t design) {
        if (design > 0 && monitor.cancelled()) {
            return;
        }
        search::Random own = random.branch(design);
        if (method == Start::random) {
            layouts[design] = random_layout(rooms, own);
        } else if (method == Start::greedy) {
            layouts[design] = greedy_layout(rooms, design == 0 ? 0 : 1, own);
        } else {
            layouts[design] = feasible_layout(rooms, method == Start::heuristic ? &rows : nullptr,
                                              assignments[design], own);
        }
    });
    std::erase(layouts, Layout{});
    return layouts;
}

}  // namespace deckplan::arrange
