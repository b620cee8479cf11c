// Crossover, mutation, survival and the tournament.
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "catch.hpp"
#include "search/control/matrix.hpp"
#include "search/evolution/crossover.hpp"
#include "search/evolution/gene_index.hpp"
#include "search/evolution/mutation.hpp"
#include "search/pareto/ranking.hpp"

namespace deckplan::search {
namespace {

using Values = std::vector<double>;

/// Kolmogorov and Smirnov's statistic. It exceeds 1.95 in one of 1000 samples that do follow `cumulative`.
template <class Cumulative>
double misfit(Values sample, const Cumulative& cumulative) {
    std::ranges::sort(sample);
    const auto size = static_cast<double>(sample.size());
    double largest = 0;
    for (std::size_t i = 0; i < sample.size(); ++i) {
        largest = std::max(largest, std::abs(cumulative(sample[i]) - static_cast<double>(i) / size));
    }
    return largest * std::sqrt(size);
}

double share(std::size_t part, std::size_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
}

struct Entry {
    double violation;
    std::array<double, 2> objectives;
};

Ranking ranking_of(const std::vector<Entry>& entries) {
    Ranking ranking(entries.size(), {0, 1});
    for (const Entry& entry : entries) {
        ranking.add(entry.violation, entry.objectives);
    }
    return ranking;
}

/// A front of four, of which design 1 is the most crowded; one that it dominates; two infeasible.
const std::vector<Entry> mixed{{0, {0, 10}},    {0, {1, 9}}, {0, {2, 8}}, {0, {10, 0}},
                               {0, {1.5, 9.5}}, {2, {0, 0}}, {1, {0, 0}}};

}  // namespace

TEST_CASE("crossover spreads half of the genes by Deb and Agrawal's distribution, cut at the bounds") {
    const double index = GENERATE(2.0, 15.0);
    constexpr std::size_t genes = 40000;
    const Values lower(genes, 0.99);
    const Values upper(genes, 10);
    const Values mother(genes, 1);
    const Values father(genes, 3);
    Matrix children(2, genes);
    Random random(1);
    cross({{mother, father}, {children[0], children[1]}}, {lower, upper}, index, random);

    Values down;
    Values up;
    std::size_t swapped = 0;
    for (std::size_t gene = 0; gene < genes; ++gene) {
        if (children[0][gene] != 1 || children[1][gene] != 3) {
            down.push_back(2 - std::min(children[0][gene], children[1][gene]));
            up.push_back(std::max(children[0][gene], children[1][gene]) - 2);
            swapped += children[0][gene] > children[1][gene] ? 1 : 0;
        }
    }
    const auto unbounded = [&](double beta) {
        return beta <= 1 ? std::pow(beta, index + 1) / 2 : 1 - std::pow(beta, -index - 1) / 2;
    };
    CHECK(share(up.size(), genes) == Approx(0.5).margin(0.01));
    CHECK(share(swapped, up.size()) == Approx(0.5).margin(0.015));
    CHECK(misfit(down, [&](double beta) { return unbounded(beta) / unbounded(1.01); }) < 1.95);
    CHECK(misfit(up, [&](double beta) { return unbounded(beta) / unbounded(8); }) < 1.95);
}

TEST_CASE("mutation moves one gene in n by Deb and Goyal's distribution, cut at the bounds") {
    constexpr std::size_t genes = 5;
    constexpr std::size_t trials = 20000;
    const Values lower(genes, 0);
    const Values upper(genes, 10);
    const Mutation mutation({lower, upper}, 20);
    Random random(2);
    Values steps;
    std::array<std::size_t, genes> hits{};
    for (std::size_t trial = 0; trial < trials; ++trial) {
        Values design(genes, 0.5);
        mutation.apply(design, random);
        for (std::size_t gene = 0; gene < genes; ++gene) {
            if (design[gene] != 0.5) {
                steps.push_back((design[gene] - 0.5) / 10);
                ++hits[gene];
            }
        }
    }
    for (const std::size_t count : hits) {
        CHECK(share(count, trials) == Approx(1.0 / genes).margin(0.01));
    }
    // The density is proportional to (1 - abs(step))^20, and each side holds half of the probability.
    const auto within = [](double reach) { return 1 - std::pow(1 - reach, 21); };
    CHECK(misfit(steps, [&](double step) {
              return step < 0 ? 0.5 - within(-step) / within(0.05) / 2
                              : 0.5 + within(step) / within(0.95) / 2;
          }) < 1.95);
}

TEST_CASE("designs survive by feasibility, then front, then crowding, and the infeasible by violation") {
    const auto survivors = [](std::size_t count) {
        Ranking ranking = ranking_of(mixed);
        const auto kept = ranking.keep_best(count, Random(1));
        return std::vector<int>(kept.begin(), kept.end());
    };
    CHECK(survivors(2) == std::vector{0, 3});
    CHECK(survivors(3) == std::vector{0, 2, 3});
    CHECK(survivors(4) == std::vector{0, 1, 2, 3});
    CHECK(survivors(5) == std::vector{0, 1, 2, 3, 4});
    CHECK(survivors(6) == std::vector{0, 1, 2, 3, 4, 6});
}

TEST_CASE("a tournament goes by violation, then dominance, then crowding, then lot") {
    Ranking ranking = ranking_of(mixed);
    Random random(1);
    ranking.keep_best(mixed.size(), random);
    // Design 4 is alone in the second front, so it beats a member of the first that does not dominate it.
    for (const auto& [winner, loser] : {std::pair{6U, 5U}, {4U, 6U}, {1U, 4U}, {2U, 1U}, {4U, 2U}}) {
        CHECK(ranking.tournament(winner, loser, random) == winner);
        CHECK(ranking.tournament(loser, winner, random) == winner);
    }
    std::size_t wins = 0;
    for (int trial = 0; trial < 1000; ++trial) {
        wins += ranking.tournament(0, 3, random) == 0 ? 1 : 0;
    }
    CHECK(share(wins, 1000) == Approx(0.5).margin(0.05));
}

TEST_CASE("the gene index tells designs apart by their genes, even if their hashes collide") {
    const Values first{1, 2, 3, 4, 5};
    const Values copy{1, 2, 3, 4, 5};
    const Values other{5, 2, 3, 4, 1};
    GeneIndex index(2);
    CHECK(index.insert(hashed(first)));
    CHECK_FALSE(index.insert(hashed(copy)));
    CHECK_FALSE(index.contains({other, hashed(first).hash}));
    index.clear();
    CHECK_FALSE(index.contains(hashed(first)));
}

}  // namespace deckplan::search
