#include "search/evolution/nsga2.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <numbers>
#include <set>
#include <tuple>
#include <vector>

#include "catch.hpp"
#include "search/control/random.hpp"
#include "search/pareto/hypervolume.hpp"
#include "search/test_problems.hpp"

namespace deckplan::search {
namespace {

using problems::Genes;
using problems::Objectives;

Nsga2State random_start(const Problem& problem, std::size_t designs) {
    Random random(7);
    Matrix genes(designs, problem.lower.size());
    for (std::size_t i = 0; i < designs; ++i) {
        for (std::size_t j = 0; j < genes.columns(); ++j) {
            genes[i][j] = random.uniform(problem.lower[j], problem.upper[j]);
        }
    }
    return {genes};
}

Nsga2State evolve(const Problem& problem, std::size_t designs, const Budget& budget) {
    return nsga2(problem, random_start(problem, designs), {.seed = 1, .budget = budget}, {});
}

Matrix objectives_of(const Problem& problem, const Nsga2State& state) {
    Matrix objectives(state.genes.rows(), problem.objectives);
    for (std::size_t i = 0; i < objectives.rows(); ++i) {
        problem.make_evaluator()->evaluate(state.genes[i], infinity, objectives[i]);
    }
    return objectives;
}

/// The mean over the population of `error`, a function of a design's objectives.
template <class Error>
double mean(const Problem& problem, const Nsga2State& state, const Error& error) {
    const Matrix objectives = objectives_of(problem, state);
    double sum = 0;
    for (std::size_t i = 0; i < objectives.rows(); ++i) {
        sum += std::abs(error(objectives[i]));
    }
    return sum / static_cast<double>(objectives.rows());
}

std::size_t distinct_designs(const Matrix& genes) {
    std::set<std::vector<double>> designs;
    for (std::size_t i = 0; i < genes.rows(); ++i) {
        designs.emplace(genes[i].begin(), genes[i].end());
    }
    return designs.size();
}

bool same_but_for_timings(const Nsga2State& a, const Nsga2State& b) {
    const auto fields = [](const Record& r) {
        return std::tuple(r.effort.generations, r.effort.evaluations, r.hypervolume, r.measured_generation,
                          r.feasible, r.mean_violations, r.least_violations);
    };
    return a.genes == b.genes && std::ranges::equal(a.history, b.history, {}, fields, fields);
}

/// Objectives on a coarse grid, so that every rule for ties comes into play.
Problem coarse_problem() {
    return problems::from_formula(6, 3, [](Genes x, double, Objectives f) {
        f[0] = std::floor(8 * x[0]) / 8;
        f[1] = std::floor(8 * x[1]) / 8;
        f[2] = std::floor(4 * (2 - x[0] - x[1] + x[2])) / 12;
        const double excess = std::floor(4 * (x[3] + x[4] + x[5]));
        return Violation{excess, excess > 0 ? 1 : 0};
    });
}

}  // namespace

TEST_CASE("NSGA-II converges on ZDT1 and ZDT2, and covers their fronts") {
    const double exponent = GENERATE(0.5, 2.0);
    const Problem problem = problems::zdt(exponent);
    const Nsga2State end = evolve(problem, 100, {.generations = 400});
    CHECK(mean(problem, end, [&](Genes f) { return f[1] - 1 + std::pow(f[0], exponent); }) < 0.003);
    CHECK(end.history.back().hypervolume == Approx(1 / (1 + exponent)).margin(0.008));
}

TEST_CASE("NSGA-II converges on DTLZ1") {
    const Problem problem = problems::dtlz1();
    const Nsga2State end = evolve(problem, 100, {.generations = 600});
    CHECK(mean(problem, end, [](Genes f) { return f[0] + f[1] + f[2] - 0.5; }) < 0.01);
    CHECK(end.history.back().hypervolume == Approx(1 - 0.125 / 6).margin(0.015));
}

TEST_CASE("NSGA-II converges on DTLZ2") {
    const Problem problem = problems::dtlz2(3);
    const Nsga2State end = evolve(problem, 200, {.generations = 200});
    CHECK(mean(problem, end, [](Genes f) { return std::hypot(f[0], f[1], f[2]) - 1; }) < 0.015);
    CHECK(end.history.back().hypervolume > 0.83 * (1 - std::numbers::pi / 6));
}

TEST_CASE("NSGA-II finds the constrained front of CONSTR from a start with no feasible design") {
    const Problem problem = problems::constr();
    Problem corner = problem;
    corner.upper[0] = 0.11;
    const Nsga2State end = nsga2(problem, random_start(corner, 100), {.budget = {.generations = 300}}, {});
    CHECK(end.history.front().feasible == 0);
    CHECK(end.history.front().hypervolume == 0);
    CHECK(end.history.front().least_violations == 2);
    CHECK(end.history.front().mean_violations == 2);
    CHECK(end.history.back().feasible == 100);
    CHECK(end.history.back().mean_violations == 0);
    CHECK(mean(problem, end, [](Genes f) { return f[1] - std::max(7 / f[0] - 9, 1 / f[0]); }) < 0.06);
    const double area = 18 * (2.0 / 3 - 7.0 / 18) - 7 * std::log(12.0 / 7) + 3 - std::log(1.5);
    CHECK(end.history.back().hypervolume == Approx(area / 9).margin(0.005));
}

TEST_CASE("giving up on hopeless designs does not change the search") {
    CHECK(same_but_for_timings(evolve(problems::constr(true), 30, {.generations = 30}),
                               evolve(problems::constr(false), 30, {.generations = 30})));
}

TEST_CASE("a seed gives the same search on 1, 2 and 5 threads, and another seed does not") {
    const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, 5);
    const Problem problem = GENERATE(problems::dtlz2(4), coarse_problem());
    const auto run = [&](int threads, std::uint64_t seed) {
        return tbb::task_arena(threads).execute([&] {
            return nsga2(problem, random_start(problem, 201), {.seed = seed, .budget = {.generations = 40}},
                         {});
        });
    };
    const Nsga2State serial = run(1, 1);
    CHECK(same_but_for_timings(serial, run(2, 1)));
    CHECK(same_but_for_timings(serial, run(5, 1)));
    CHECK_FALSE(serial.genes == run(1, 2).genes);
}

TEST_CASE("a search resumed from any checkpoint ends as the unbroken one does") {
    const Problem problem = GENERATE(problems::zdt(0.5), problems::constr(), coarse_problem());
    std::vector<std::vector<std::string>> checkpoints;
    const Nsga2Options options{.seed = 3, .budget = {.generations = 30}};
    const Monitor saving{
        .checkpoints = {[] { return true; }, [&](const auto& loops) { checkpoints.push_back(loops); }}};
    const Nsga2State unbroken = nsga2(problem, random_start(problem, 41), options, saving);
    REQUIRE(checkpoints.size() == 31);
    for (const auto& checkpoint : checkpoints) {
        CHECK(same_but_for_timings(nsga2(problem, {}, options, {.checkpoints = {.loops = checkpoint}}),
                                   unbroken));
    }
}

TEST_CASE("a search cancelled within a generation returns the one before, and can go on from it") {
    const Problem problem = problems::zdt(0.5);
    const Nsga2Options options{.seed = 1, .budget = {.generations = 20}};
    const int polls_allowed = GENERATE(0, 75);
    std::atomic<int> polls = 0;
    const Monitor monitor{.cancelled = [&] { return ++polls > polls_allowed; }};
    const Nsga2State stopped = nsga2(problem, random_start(problem, 20), options, monitor);
    CHECK(stopped.history.back().effort.generations == polls_allowed / 10);
    CHECK(same_but_for_timings(nsga2(problem, stopped, options, {}), evolve(problem, 20, options.budget)));
}

TEST_CASE("an evaluation budget is spent exactly, except that the start is always evaluated") {
    std::atomic<std::int64_t> calls = 0;
    const Problem problem = problems::from_formula(3, 1, [&](Genes x, double, Objectives f) {
        ++calls;
        f[0] = x[0];
        return Violation{};
    });
    const std::int64_t budget = GENERATE(0, 20, 21, 107);
    const Nsga2State end = evolve(problem, 20, {.generations = 1000, .evaluations = budget});
    CHECK(calls == std::max<std::int64_t>(budget, 20));
    CHECK(end.history.back().effort.evaluations == calls);
}

TEST_CASE("a budget of no seconds ends after the start") {
    CHECK(evolve(problems::zdt(2), 10, {.seconds = 0}).history.size() == 1);
}

TEST_CASE("hypervolume is measured at both ends and now and then between, and carried forward otherwise") {
    const Problem problem = problems::dtlz2(3);
    std::vector<double> shares;
    const Monitor monitor{.progress = [&](double share, const Record&) { shares.push_back(share); }};
    const Nsga2State end =
        nsga2(problem, random_start(problem, 50), {.budget = {.generations = 200}}, monitor);
    REQUIRE(end.history.size() == 201);
    std::set<std::int64_t> measured;
    for (const Record& record : end.history) {
        measured.insert(record.measured_generation);
        REQUIRE(record.hypervolume == end.history.at(record.measured_generation).hypervolume);
    }
    CHECK((measured.contains(0) && measured.contains(200)));
    CHECK((measured.size() > 4 && measured.size() < 40));
    CHECK(end.history.back().hypervolume ==
          Approx(hypervolume(objectives_of(problem, end), problem.reference)));
    CHECK((std::ranges::is_sorted(shares) && shares.back() == 1));
}

TEST_CASE("only the optimised objectives decide, in a population of any size") {
    Problem problem = problems::from_formula(2, 3, [](Genes x, double, Objectives f) {
        f[0] = 1 - x[0];
        f[1] = x[0];
        f[2] = 0.5;
        return Violation{};
    });
    problem.optimised = {1, 2};
    problem.lower[1] = problem.upper[1] = 0.25;
    const std::size_t designs = GENERATE(1, 2, 3, 7);
    const Nsga2State end = evolve(problem, designs, {.generations = 300});
    CHECK(end.history.size() == 301);
    CHECK(distinct_designs(end.genes) == designs);
    for (std::size_t i = 0; i < designs; ++i) {
        CHECK(end.genes[i][0] < 0.01);
        CHECK(end.genes[i][1] == 0.25);
    }
}

TEST_CASE("a start of identical designs spreads out, and gains no more duplicates") {
    const Problem problem = problems::zdt(0.5);
    Matrix genes(40, 30);
    std::ranges::fill(genes.values(), 0.5);
    const Nsga2State end = nsga2(problem, {genes}, {.budget = {.generations = 500}}, {});
    CHECK(distinct_designs(end.genes) == 40);
    CHECK(end.history.back().hypervolume > 0.6);
}

TEST_CASE("a search with nothing to vary returns its start") {
    Problem problem = problems::from_formula(GENERATE(0, 3), 1, [](Genes, double, Objectives f) {
        f[0] = 0.25;
        return Violation{};
    });
    problem.lower = problem.upper;
    const Nsga2State end = evolve(problem, 5, {.evaluations = 1000});
    CHECK(end.genes == random_start(problem, 5).genes);
    REQUIRE(end.history.size() == 1);
    CHECK(end.history[0].hypervolume == 0.75);
}

TEST_CASE("designs whose objectives or violation are not numbers die out") {
    const Problem problem = problems::from_formula(2, 2, [](Genes x, double, Objectives f) {
        f[0] = std::sqrt(x[0] - 0.5);
        f[1] = x[0] > 0.9 ? -infinity : 1 - x[0];
        return Violation{0 * std::sqrt(x[1] - 0.5)};
    });
    const Nsga2State end = evolve(problem, 30, {.generations = 30});
    CHECK(end.history.front().feasible < 15);
    for (std::size_t i = 0; i < 30; ++i) {
        CHECK((end.genes[i][0] >= 0.5 && end.genes[i][0] <= 0.9 && end.genes[i][1] >= 0.5));
    }
}

TEST_CASE("a search that does not fit together is refused") {
    Problem problem = problems::zdt(2);
    Nsga2State start = random_start(problem, 4);
    Nsga2Options options{.budget = {.generations = 1}};
    const std::vector<std::function<void()>> faults{
        [&] { problem.lower[3] = 2; },
        [&] { problem.upper.pop_back(); },
        [&] { problem.optimised = {}; },
        [&] { problem.optimised = {2}; },
        [&] { problem.reference[0] = 0; },
        [&] { start.genes = Matrix(0, 30); },
        [&] { start.genes = Matrix(4, 29); },
        [&] { start.genes[0][0] = infinity; },
        [&] { start.history.resize(2); },
        [&] { options.budget = {}; },
        [&] { options.variation.mutation_index = -1; },
    };
    faults[GENERATE(range(0, 11))]();
    CHECK_THROWS_AS(nsga2(problem, start, options, {}), std::invalid_argument);
}

}  // namespace deckplan::search
