#include "arrange/search/anneal_decks.hpp"

#include <algorithm>
#include "arrange/evaluation/checks.hpp"

namespace deckplan::arrange {

DeckOutcome anneal_decks(const EmptyShip& empty_ship, std::span<const Layout> start, double max_fill,
                         const AnnealingOptions& options, const search::Monitor& monitor) {
    const Problem& problem = empty_ship.problem();
    const Goal goal{.objectives = {Objective::vcg, Objective::deck_balance}, .max_fill = max_fill};
    DeckOutcome outcome{anneal_front(empty_ship, goal, start, options, monitor)};
    auto& population = outcome.designs.population;
    const std::size_t on_front = outcome.designs.front.size();

    std::vector<double> scratch;
    for (std::size_t k = 0; k < std::max<std::size_t>(on_front, 1); ++k) {
        ScoredAssignment& scored = outcome.assignments.emplace_back();
        scored.decks = decks_of((on_front > 0 ? outcome.designs.front : population)[k].layout);
        score_assignment(problem, max_fill, scored, scratch);
    }
    outcome.chosen = order_of_choice(outcome.assignments)[0];
    if (monitor.out_of_grace()) {
        return outcome;
    }

    auto kept =
        front_of(problem, assess_all(problem, {start.begin(), start.end()}, monitor), problem.objectives);
    std::erase_if(kept, [&](const Design& design) {
        bool too_full = false;
        check_fill(problem, max_fill, footprint_on_decks(problem, design.layout),
                   [&](const Fault&) { too_full = true; });
        return too_full || std::ranges::count(population, design.layout, &Design::layout) > 0;
    });
    population.insert(population.end(), kept.begin(), kept.end());
    return outcome;
}

}  // namespace deckplan::arrange
