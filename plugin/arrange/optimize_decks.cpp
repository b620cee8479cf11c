#include "arrange/optimize_decks.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "arrange/genes.hpp"
#include "arrange/initialize.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t most_balanced = 10;

search::Matrix encode(const Rooms& rooms, std::span<const Layout> layouts, search::Random random) {
    search::Matrix genes(layouts.size(), rooms.problem().items.size());
    for (std::size_t design = 0; design < genes.rows(); ++design) {
        for (std::size_t i = 0; i < genes.columns(); ++i) {
            genes[design][i] = deck_gene(layouts[design][i].deck, rooms.decks_for(i), random);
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

std::vector<std::size_t> order_of_choice(std::span<const ScoredAssignment> assignments) {
    std::multiset<double> balances;
    for (const ScoredAssignment& one : assignments) {
        if (one.violation.count == 0) {
            balances.insert(one.deck_balance);
        }
    }
    const double cut = balances.size() > most_balanced ? *std::next(balances.begin(), most_balanced - 1)
                                                       : geometry::infinity;
    std::vector<std::size_t> order(assignments.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t k) {
        const ScoredAssignment& one = assignments[k];
        return std::array{one.violation.amount, std::max(one.deck_balance, cut), one.vcg, one.deck_balance};
    });
    return order;
}

DeckOutcome optimize_decks(const Rooms& rooms, std::span<const Layout> start, double max_fill,
                           const search::Nsga2Options& search, search::Nsga2State resume,
                           const search::Monitor& monitor) {
    const Problem& problem = rooms.problem();
    const search::Random random(~search.seed);
    if (resume.history.empty()) {
        resume.genes = encode(rooms, start, random.branch(0));
    }
    search::Nsga2State end = search::nsga2(deck_problem(rooms, max_fill), std::move(resume), search, monitor);

    DeckOutcome outcome{.designs = {.history = std::move(end.history)}};
    std::vector<double> scratch;
    for (std::size_t design = 0; design < end.genes.rows(); ++design) {
        ScoredAssignment& scored = outcome.assignments.emplace_back();
        decode_decks(rooms, end.genes[design], scored.decks);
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
        return assess_with_fill(initialize(rooms, Start::heuristic, decks, random.branch(stream), monitor));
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
    outcome.designs.front =
        front_of(problem, candidates, std::array{Objective::vcg, Objective::deck_balance});
    return outcome;
}

}  // namespace deckplan::arrange
