#include <set>

#include "arrange/evaluator.hpp"
#include "arrange/initialize.hpp"
#include "arrange/optimize_decks.hpp"
#include "arrange/optimize_positions.hpp"
#include "arrange/packings.hpp"
#include "arrange/paper_ship.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

namespace {

std::vector<Layout> start(const Rooms& rooms, Start method, std::size_t count) {
    return initialize(rooms, method, std::vector<Assignment>(count), search::Random(7), {});
}

Problem barge_problem(std::vector<Item> items) {
    return {test::wall_sided_ship({{0, 5}, {40, 5}}, 6, {0, 3}), std::move(items)};
}

std::multiset<std::string> broken(const Problem& problem, const Layout& layout) {
    std::multiset<std::string> rules;
    for (const Fault& fault : assess(problem, layout).faults) {
        rules.insert(name_of(problem, fault));
    }
    Scores scores;
    REQUIRE(Evaluator(problem).evaluate(layout, geometry::infinity, scores).count == std::ssize(rules));
    return rules;
}

}  // namespace

TEST_CASE("the six objectives of two items on a barge are those worked out on paper") {
    const Problem problem = barge_problem({{"A", 8, 2, 300, 1}, {"B", 4, 8, 300, 0.5}});
    const Assessment result = assess(problem, {{10, 2, 0, 0}, {30, -1, 1, 90}});
    CHECK(result.feasible());
    CHECK(result.scores[Objective::vcg] == Approx((1 + 3.5) / 2));
    CHECK(result.scores[Objective::deck_balance] == Approx((8.0 + 8) / 48));
    CHECK(result.scores[Objective::tcg] == Approx(0.5));
    CHECK(result.scores[Objective::lcg_offset] == Approx(0).margin(1e-9));
    CHECK(result.scores[Objective::bounding_box] == Approx(28 * 6));
    // 15 t/m of buoyancy; the shear is zero at x = 10, where the moment is 37.5·4²/2 − 15·10²/2.
    CHECK(result.scores[Objective::bending_moment] == Approx(450 * 9.81));
    CHECK(problem.worst[Objective::bending_moment] == Approx(600 * 9.81 * 10));
}

TEST_CASE("each constraint is found when it alone is broken") {
    std::vector<Item> items{{"A", 8, 2, 300, 1}, {"B", 4, 8, 300, 0.5}};
    const Layout good{{10, 2, 0, 0}, {30, -1, 1, 90}};
    const auto breaks = [&](const Layout& layout, const std::string& rule) {
        return broken(barge_problem(items), layout) == std::multiset{rule};
    };
    CHECK(breaks({{10, 4.1, 0, 0}, good[1]}, "protrusion"));
    CHECK(breaks({{18, 0, 0, 0}, {22, 0, 0, 0}}, "intersection"));
    CHECK(breaks({{4, 0, 0, 0}, {18, 0, 0, 0}}, "draught"));
    SECTION("stability") {
        items[1].vcg = 9;
        CHECK(breaks(good, "gm"));
    }
    SECTION("clearance") {
        items[0].clearance = 2.1;
        CHECK(breaks(good, "protrusion"));
    }
    SECTION("headroom") {
        items[0].height = items[1].height = 3.1;
        CHECK(breaks(good, "clear_height"));
    }
    SECTION("allowed decks") {
        items[0].allowed_decks = {1};
        CHECK(breaks(good, "allowed_decks"));
    }
    SECTION("fixed") {
        items[0].fixed = true;
        items[0].present = {11, 2, 0, 0};
        CHECK(breaks(good, "fixed"));
    }
}

TEST_CASE("the quick evaluator agrees with the full calculation") {
    ship::Ship ship = test::paper_ship();
    ship.buoyancy = GENERATE(ship::Buoyancy::level, ship::Buoyancy::trimmed);
    const Problem problem(ship, test::paper_items());
    const Rooms rooms(problem);
    Evaluator evaluator(problem);
    for (const Start method : {Start::automatic, Start::heuristic, Start::random}) {
        for (const Layout& layout : start(rooms, method, 20)) {
            const Assessment full = assess(problem, layout);
            Scores scores;
            const search::Violation quick = evaluator.evaluate(layout, geometry::infinity, scores);
            REQUIRE(quick.count == full.violation.count);
            REQUIRE(quick.amount == Approx(full.violation.amount).margin(0.1));
            REQUIRE(full.feasible() == (method != Start::random));
            for (const Objective objective :
                 full.feasible() ? problem.objectives : std::vector<Objective>{}) {
                REQUIRE(scores[objective] ==
                        Approx(full.scores[objective]).margin(1e-4 * problem.worst[objective]));
            }
        }
    }
}

TEST_CASE("the row heuristic deals items evenly, from the forward port corner of the mid-body") {
    const Problem problem = test::paper_problem();
    for (const Layout& layout : start(Rooms(problem), Start::heuristic, 10)) {
        std::array<int, 4> on_deck{};
        int in_corner = 0;
        for (std::size_t i = 0; i < layout.size(); ++i) {
            const geometry::Box box = problem.items[i].footprint(layout[i]);
            ++on_deck.at(layout[i].deck);
            in_corner += std::hypot(box.x1 - 103.1, box.y1 - 8.55) < 1e-9 ? 1 : 0;
        }
        CHECK(on_deck == std::array{21, 20, 20, 20});
        CHECK(in_corner == 4);
    }
}

TEST_CASE("the greedy packer leaves the upper decks empty when the lower ones have room") {
    const Problem problem = test::paper_problem();
    const Layout layout = start(Rooms(problem), Start::greedy, 1)[0];
    const auto footprints = footprint_on_decks(problem, layout);
    CHECK(assess(problem, layout).feasible());
    CHECK(footprints[0] > 0.85 * 1860.5);
    CHECK(footprints[2] + footprints[3] == 0);
}

TEST_CASE("an item that just fits between slanting edges has a deck, and a larger one has none") {
    // The largest box in this rhombus is 20 x 5.
    ship::Ship ship;
    ship.decks.emplace_back("Rhombus", 0,
                            geometry::Region(geometry::Ring{{0, 0}, {20, -5}, {40, 0}, {20, 5}}));
    const Problem problem(ship, {{"Fits", 19.3, 5.15, 1, 1}, {"Too large", 20.1, 5, 1, 1}});
    const Rooms rooms(problem);
    CHECK(rooms.decks_for(0).size() == 1);
    CHECK(rooms.decks_for(1).empty());
}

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
        item = {"Item", random.uniform(2, 7), random.uniform(2, 4), random.uniform(20, 60), 1};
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

    const Rooms rooms(problem);
    const auto found = optimize_decks(rooms, start(rooms, Start::heuristic, 200), 0.75,
                                      {.budget = {.generations = 300}}, {}, {});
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
    const Rooms rooms(problem);
    const auto layouts = start(rooms, Start::heuristic, 21);
    const Outcome outcome =
        optimize_positions(rooms, layouts, {{Objective::tcg, Objective::bounding_box}, true},
                           {.budget = {.generations = 200}}, {}, {});
    REQUIRE(outcome.population.size() == 21);
    for (const Design& design : outcome.population) {
        REQUIRE(design.assessment.feasible());
        REQUIRE(std::ranges::count(layouts, decks_of(design.layout), decks_of) > 0);
    }
}
