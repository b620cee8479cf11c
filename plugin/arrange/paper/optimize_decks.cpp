#include "arrange/paper/optimize_decks.hpp"

#include <algorithm>
#include <set>

#include "arrange/construct/initialize.hpp"
#include "arrange/evaluation/checks.hpp"
#include "arrange/paper/genes.hpp"

namespace deckplan::arrange {
namespace {

search::Matrix encode(const EmptyShip& empty_ship, std::span<const Layout> layouts, search::Random random) {
    search::Matrix genes(layouts.size(), empty_ship.problem().items.size());
    for (std::size_t design = 0; design < genes.rows(); ++design) {
        for (std::size_t i = 0; i < genes.columns(); ++i) {
            genes[design][i] = deck_gene(layouts[design][i].deck, empty_ship.decks_for(i), random);
        }
    }
    return genes;
}

/// `order` without the assignments that tie with an earlier one.
std::vector<std::size_t> distinct(std::vector<std::size_t> order,
                                  std::span<const ScoredAssignment> assignments) {
    std::set<std::pair<double, double>> seen;
    std::erase_if(order, [&](std::size_t k) {
        return !seen.emplace(assignments[k].vcg, assignments[k].deck_balance).second;
    });
    return order;
}

}  // namespace

DeckOutcome optimize_decks(const EmptyShip& empty_ship, std::span<const Layout> start, double max_fill,
                           const search::Nsga2Options& search, const search::Monitor& monitor) {
    const Problem& problem = empty_ship.problem();
    const search::Random random(~search.seed);
    search::Nsga2State end = search::nsga2(deck_problem(empty_ship, max_fill),
                                           {encode(empty_ship, start, random.branch(0))}, search, monitor);

    DeckOutcome outcome{.designs = {.history = std::move(end.history)}};
    std::vector<double> scratch;
    for (std::size_t design = 0; design < end.genes.rows(); ++design) {
        ScoredAssignment& scored = outcome.assignments.emplace_back();
        decode_decks(empty_ship, end.genes[design], scored.decks);
        score_assignment(problem, max_fill, scored, scratch);
    }

    const auto assess_with_fill = [&](std::vector<Layout> layouts) {
        auto designs = assess_all(problem, std::move(layouts), monitor);
        for (Design& design : designs) {
            check_fill(problem, max_fill, footprint_on_decks(problem, design.layout),
                       [&](const Fault& fault) { design.assessment.add(fault); });
        }
        return designs;
    };
    const auto lay_out = [&](std::span<const std::size_t> which, std::uint64_t stream) {
        std::vector<Assignment> decks;
        for (const std::size_t k : which) {
            decks.push_back(outcome.assignments[k].decks);
        }
        return assess_with_fill(
            initialize(empty_ship, Start::heuristic, decks, random.branch(stream), monitor));
    };

    // Area is all that the search knows of a deck, so the first choice may prove impossible to lay out.
    const auto order = distinct(order_of_choice(outcome.assignments), outcome.assignments);
    auto candidates = lay_out(order, 1);
    const auto first =
        std::ranges::find_if(candidates, [](const Design& one) { return one.assessment.feasible(); });
    const bool none_fits = first == candidates.end();
    const std::size_t place = none_fits ? 0 : static_cast<std::size_t>(first - candidates.begin());
    const Assignment chosen = decks_of(candidates[place].layout);
    outcome.chosen =
        *std::ranges::find(order, chosen, [&](std::size_t k) { return outcome.assignments[k].decks; });
    if (none_fits) {
        // The start may be better than what the search could lay out.
        std::ranges::move(assess_with_fill({start.begin(), start.end()}), std::back_inserter(candidates));
        std::ranges::stable_sort(candidates, {},
                                 [](const Design& one) { return one.assessment.violation.amount; });
        outcome.designs.population.assign(
            candidates.begin(), candidates.begin() + std::min(std::ssize(start), std::ssize(candidates)));
    } else if (monitor.out_of_grace()) {
        outcome.designs.population = {candidates[place]};
    } else {
        outcome.designs.population = lay_out(std::vector(start.size(), outcome.chosen), 2);
        outcome.designs.population[0] = candidates[place];
    }
    outcome.designs.front = front_of(problem, candidates, deck_objectives);
    return outcome;
}

}  // namespace deckplan::arrange
