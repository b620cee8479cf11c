// The four-objective lower problem of Bagazinski and Ahmed, for us, for pagmo and for a Python caller.
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>
#include <numeric>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/config.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <vector>

#include "arrange/construct/initialize.hpp"
#include "arrange/paper/optimize_decks.hpp"
#include "arrange/paper/position_problem.hpp"
#include "arrange/paper_ship.hpp"

namespace {

using namespace deckplan;
using arrange::Objective;
using Clock = std::chrono::steady_clock;

constexpr std::size_t designs = 500;
constexpr std::array optimised{Objective::tcg, Objective::lcg_offset, Objective::bending_moment,
                               Objective::bounding_box};

/// Layouts of the assignment that a short run of the upper level chooses.
std::vector<arrange::Layout> lower_start(const arrange::EmptyShip& empty_ship) {
    const std::vector<arrange::Assignment> open(designs);
    const auto start =
        arrange::initialize(empty_ship, arrange::Start::heuristic, open, search::Random(1), {});
    const auto upper = arrange::optimize_decks(empty_ship, start, 0.75, {.budget = {.generations = 500}}, {});
    std::vector<arrange::Layout> layouts;
    layouts.reserve(designs);
    for (const arrange::Design& design : upper.designs.population) {
        layouts.push_back(design.layout);
    }
    return layouts;
}

struct Bench {
    arrange::Problem ship = test::paper_problem();
    arrange::EmptyShip empty_ship{ship};
    arrange::PositionProblem encoding{empty_ship, lower_start(empty_ship), true, optimised,
                                      search::Random(1)};
    search::Problem problem = encoding.search_problem();
    search::Matrix start = encoding.start_genes();
    std::unique_ptr<search::Evaluator> evaluator = problem.make_evaluator();
    std::vector<double> objectives = std::vector<double>(problem.objectives);

    /// Writes the optimised objectives over their worst values, and returns the violation. For an infeasible
    /// design each is 1 + violation, so that it ranks behind the feasible without a constraint.
    /// Every start is feasible, so the peers too may give up on a design at its first fault.
    double evaluate(std::span<const double> genes, double* scores) {
        const double violation = evaluator->evaluate(genes, 0, objectives).amount;
        for (const std::size_t j : problem.optimised) {
            *scores++ = violation > 0 ? 1 + violation : objectives[j] / problem.reference[j];
        }
        return violation;
    }
};

struct PagmoProblem {
    Bench* bench = nullptr;

    [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& genes) const {
        pagmo::vector_double scores(optimised.size());
        bench->evaluate(genes, scores.data());
        return scores;
    }
    [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {bench->problem.lower, bench->problem.upper};
    }
    [[nodiscard]] static std::size_t get_nobj() { return optimised.size(); }
};

double seconds_since(Clock::time_point began) {
    return std::chrono::duration<double>(Clock::now() - began).count();
}

}  // namespace

extern "C" {

void* bench_open() {
    return new Bench;
}

void bench_close(Bench* bench) {
    delete bench;
}

const char* bench_pagmo_version() {
    return PAGMO_VERSION;
}

std::size_t bench_genes(const Bench* bench) {
    return bench->start.columns();
}

void bench_read(const Bench* bench, double* lower, double* upper, double* start) {
    std::ranges::copy(bench->problem.lower, lower);
    std::ranges::copy(bench->problem.upper, upper);
    std::ranges::copy(bench->start.values(), start);
}

void bench_evaluate(Bench* bench, const double* genes, std::size_t count, double* scores,
                    double* violations) {
    const std::size_t length = bench->start.columns();
    for (std::size_t i = 0; i < count; ++i) {
        violations[i] = bench->evaluate({genes + i * length, length}, scores + i * optimised.size());
    }
}

/// The factor that the two objectives of the upper level give to the hypervolume.
double bench_upper_share(Bench* bench) {
    bench->evaluator->evaluate(bench->start[0], 0, bench->objectives);
    const auto& worst = bench->problem.reference;
    return (1 - bench->objectives[0] / worst[0]) * (1 - bench->objectives[1] / worst[1]);
}

/// Makes the population that so many generations lead to the new start.
void bench_advance(Bench* bench, int generations) {
    const search::Nsga2Options options{.budget = {.generations = generations}};
    bench->start = search::nsga2(bench->problem, {bench->start}, options, {}).genes;
}

/// Returns seconds, as does the next.
double bench_ours(const Bench* bench, int generations, int threads) {
    const search::Nsga2Options options{.seed = 1, .budget = {.generations = generations}};
    const auto began = Clock::now();
    tbb::task_arena(threads).execute([&] { search::nsga2(bench->problem, {bench->start}, options, {}); });
    return seconds_since(began);
}

double bench_pagmo(Bench* bench, int generations) {
    pagmo::population population{PagmoProblem{bench}};
    for (std::size_t i = 0; i < bench->start.rows(); ++i) {
        population.push_back({bench->start[i].begin(), bench->start[i].end()});
    }
    const search::Variation variation;
    const pagmo::nsga2 algorithm(generations, variation.crossover_probability, variation.crossover_index,
                                 1.0 / static_cast<double>(bench->start.columns()), variation.mutation_index,
                                 1);
    const auto began = Clock::now();
    algorithm.evolve(population);
    return seconds_since(began);
}

/// A record is stamped before its hypervolume is measured, and reported after. The least of those delays
/// stands for the offset between the search's clock and this one.
double bench_tracking_share(const Bench* bench, int generations, int threads) {
    std::vector<double> delays;
    const auto began = Clock::now();
    const search::Monitor monitor{.progress = [&](double, const search::Record& record) {
        delays.push_back(seconds_since(began) - record.effort.seconds);
    }};
    const search::Nsga2Options options{.seed = 1, .budget = {.generations = generations}};
    tbb::task_arena(threads).execute(
        [&] { search::nsga2(bench->problem, {bench->start}, options, monitor); });
    const double offsets = std::ranges::min(delays) * static_cast<double>(delays.size());
    return (std::reduce(delays.begin(), delays.end()) - offsets) / seconds_since(began);
}

}  // extern "C"
