#include "search/evolution/nsga2.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "search/control/random.hpp"
#include "search/evolution/breeding.hpp"
#include "search/evolution/history.hpp"
#include "search/evolution/population.hpp"

namespace deckplan::search {
namespace {

template <class... Values>
void require(bool condition, fmt::format_string<Values...> message, Values&&... values) {
    if (!condition) {
        throw std::invalid_argument(fmt::format(message, std::forward<Values>(values)...));
    }
}

void check(const Problem& problem) {
    require(problem.lower.size() == problem.upper.size(),
            "the problem has {} lower bounds and {} upper bounds", problem.lower.size(),
            problem.upper.size());
    for (std::size_t gene = 0; gene < problem.lower.size(); ++gene) {
        const double range = problem.upper[gene] - problem.lower[gene];
        require(range >= 0 && std::isfinite(range),
                "gene {} ranges from {} to {}; bounds must be finite and in order", gene, problem.lower[gene],
                problem.upper[gene]);
    }
    require(!problem.optimised.empty(), "no objective is optimised; there must be at least one");
    for (const std::size_t objective : problem.optimised) {
        require(objective < problem.objectives, "objective {} is optimised; it must be below {}", objective,
                problem.objectives);
    }
    require(problem.reference.size() <= problem.objectives, "there are {} worst values for {} objectives",
            problem.reference.size(), problem.objectives);
    for (const double worst : problem.reference) {
        require(worst > 0, "a worst value is {}; it must be above 0", worst);
    }
}

void check(const Nsga2State& start, std::size_t genes) {
    require(start.genes.rows() > 0, "the population is empty; it needs at least one design");
    require(start.genes.columns() == genes, "the designs have {} genes; the problem has {}",
            start.genes.columns(), genes);
    require(std::ranges::all_of(start.genes.values(), [](double gene) { return std::isfinite(gene); }),
            "a gene of the start is not a finite number");
    for (std::int64_t generation = 0; const Record& record : start.history) {
        require(record.effort.generations == generation && record.measured_generation >= 0 &&
                    record.measured_generation <= generation,
                "record {} of the history does not describe that generation", generation);
        ++generation;
    }
}

void check(const Nsga2Options& options) {
    require(!options.budget.empty(), "the budget is empty; give generations, evaluations or seconds");
    for (const double index : {options.variation.crossover_index, options.variation.mutation_index}) {
        require(index >= 0 && index <= 1e6, "a distribution index is {}; it must be from 0 to 1e6", index);
    }
}

/// How many children the next generation may have.
std::size_t brood_size(std::size_t population, const Budget& budget, const Effort& effort) {
    if (!budget.evaluations) {
        return population;
    }
    return std::min(population, static_cast<std::size_t>(*budget.evaluations - effort.evaluations));
}

}  // namespace

Nsga2State nsga2(const Problem& problem, Nsga2State start, const Nsga2Options& options,
                 const Monitor& monitor) {
    monitor.checkpoints.restore(start);
    check(problem);
    check(start, problem.lower.size());
    check(options);

    Nsga2State state = std::move(start);
    std::vector<Record>& history = state.history;
    const std::size_t size = state.genes.rows();
    const Random random(options.seed);
    const auto seconds = [began = std::chrono::steady_clock::now(),
                          earlier = history.empty() ? 0 : history.back().effort.seconds] {
        return earlier + std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    };

    // A resumed search evaluates its population again, which its history has counted already.
    Population population(problem, size);
    Breeder breeder(problem, options.variation, population);
    breeder.propose_all(state.genes);
    population.select(random);

    const auto record = [&](const Effort& effort) {
        history.push_back(next_record(problem, population, effort, history));
        monitor.progress(options.budget.spent(effort), history.back());
        if (monitor.checkpoints.is_due()) {
            state.genes = population.genes();
            monitor.checkpoints.store(state);
        }
    };
    if (history.empty()) {
        record({.evaluations = static_cast<std::int64_t>(size), .seconds = seconds()});
    }

    bool cancelled = false;
    while (options.budget.spent(history.back().effort) < 1) {
        const Effort before = history.back().effort;
        const Random generation = random.branch(static_cast<std::uint64_t>(before.generations));
        const auto evaluations =
            breeder.breed(brood_size(size, options.budget, before), generation.branch(0), monitor.cancelled);
        cancelled = !evaluations;
        if (!evaluations || *evaluations == 0) {
            break;
        }
        population.select(generation.branch(1));
        record({before.generations + 1, before.evaluations + *evaluations, seconds()});
    }

    // A cancelled search is left as a checkpoint would be, so that it can go on as if unbroken.
    Record& last = history.back();
    if (!cancelled && !problem.reference.empty() && last.measured_generation != last.effort.generations) {
        measure_hypervolume(problem, population, last);
        monitor.progress(1, last);
    }
    state.genes = population.genes();
    return state;
}

}  // namespace deckplan::search
