#include "arrange/paper/optimize_positions.hpp"

#include <algorithm>

#include "arrange/evaluation/evaluator.hpp"
#include "arrange/paper/position_problem.hpp"

namespace deckplan::arrange {

Outcome optimize_positions(const EmptyShip& empty_ship, std::span<const Layout> start, const Goal& goal,
                           const search::Nsga2Options& search, const search::Monitor& monitor) {
    const PositionProblem encoding(empty_ship, start, goal.decks_fixed, goal.objectives,
                                   search::Random(~search.seed));
    search::Nsga2State end =
        search::nsga2(encoding.search_problem(), {encoding.start_genes()}, search, monitor);

    std::vector<Layout> layouts(end.genes.rows());
    for (std::size_t design = 0; design < layouts.size(); ++design) {
        encoding.decode(end.genes[design], layouts[design]);
    }
    if (monitor.cancelled()) {
        // There may be no time to confirm them all, so the newest feasible ones go first.
        std::ranges::reverse(layouts);
        const std::int64_t feasible = end.history.back().feasible;
        if (feasible > 0 && feasible < std::ssize(layouts)) {
            Evaluator evaluator(empty_ship.problem());
            Scores scores;
            std::ranges::stable_partition(layouts, [&](const Layout& layout) {
                return evaluator.evaluate(layout, 0, scores).count == 0;
            });
        }
    }
    Outcome outcome{.population = assess_all(empty_ship.problem(), std::move(layouts), monitor),
                    .history = std::move(end.history)};
    const OptionalObjectives optional(empty_ship.problem(), goal.objectives);
    for (Design& design : outcome.population) {
        optional.score(design.layout, design.assessment.scores);
    }
    outcome.front = front_of(empty_ship.problem(), outcome.population, goal.objectives);
    return outcome;
}

}  // namespace deckplan::arrange
