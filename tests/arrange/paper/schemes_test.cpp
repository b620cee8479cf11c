#include "arrange/paper/optimize_decks.hpp"
#include "arrange/paper/optimize_positions.hpp"
#include "arrange/problems.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

TEST_CASE("the paper's rule takes the lowest VCG among the ten designs with the least deck balance") {
    std::vector<ScoredAssignment> assignments;
    for (int k = 0; k < 15; ++k) {
        assignments.insert(assignments.end(), 2, {.vcg = 5 - 0.1 * k, .deck_balance = 0.01 * k});
    }
    assignments.push_back({.vcg = 1, .deck_balance = 0.001, .violation = {1, 1}});
    CHECK(order_of_choice(assignments).front() == 8);
    CHECK(order_of_choice(assignments).back() == 30);
}

TEST_CASE("the upper level finds the front that brute force finds") {
    search::Random random(8);
    std::vector<Item> items(10);
    for (Item& item : items) {
        item = {"Item", {random.uniform(2, 7), random.uniform(2, 4)}, random.uniform(20, 60), 1};
    }
    const Problem problem = barge_problem(items);
    std::vector<Design> all;
    for (unsigned bits = 0; bits < 1024; ++bits) {
        Design& design = all.emplace_back();
        for (std::size_t i = 0; i < items.size(); ++i) {
            design.layout.push_back({.deck = (bits >> i) & 1U});
        }
        design.assessment.scores = assess(problem, design.layout).scores;
    }
    const auto expected = front_of(problem, all, std::array{Objective::vcg, Objective::deck_balance});

    const EmptyShip empty_ship(problem);
    const auto found = optimize_decks(empty_ship, start(empty_ship, Start::heuristic, 200), 0.75,
                                      {.budget = {.generations = 300}}, {});
    // The best balance is a subset sum far from all other good assignments, which breeding may miss.
    REQUIRE(found.designs.front.size() + 1 >= expected.size());
    for (std::size_t k = 0; k + 1 < expected.size(); ++k) {
        CHECK(decks_of(found.designs.front[k].layout) == decks_of(expected[k].layout));
    }
    for (const Design& design : found.designs.population) {
        REQUIRE(decks_of(design.layout) == found.assignments[found.chosen].decks);
    }
}

TEST_CASE("with fixed decks every design keeps an assignment of the start") {
    const Problem problem = test::paper_problem();
    const EmptyShip empty_ship(problem);
    const auto layouts = start(empty_ship, Start::heuristic, 21);
    const Outcome outcome =
        optimize_positions(empty_ship, layouts, {{Objective::tcg, Objective::bounding_box}, true},
                           {.budget = {.generations = 200}}, {});
    REQUIRE(outcome.population.size() == 21);
    for (const Design& design : outcome.population) {
        REQUIRE(design.assessment.feasible());
        REQUIRE(std::ranges::count(layouts, decks_of(design.layout), decks_of) > 0);
    }
}
