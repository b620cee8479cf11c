#include <cmath>

#include "arrange/construct/initialize.hpp"
#include "arrange/evaluation/assessment.hpp"
#include "arrange/evaluation/evaluator.hpp"
#include "arrange/moves/mover.hpp"
#include "arrange/objectives/scoring.hpp"
#include "arrange/paper_ship.hpp"
#include "arrange/search/anneal_decks.hpp"
#include "arrange/search/skyline.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;
using geometry::Box;

namespace {

std::vector<Layout> feasible_starts(const EmptyShip& empty_ship, std::size_t count) {
    return initialize(empty_ship, Start::automatic, std::vector<Assignment>(count), search::Random(7), {});
}

geometry::Region region_of(const Box& box) {
    return geometry::Region(
        geometry::Ring{{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}});
}

/// Tapered decks with a keep-out and a zone; items with clearances, one fixed, some related.
Problem cluttered_problem(search::Random& random) {
    ship::Ship ship = test::wall_sided_ship({{0, 4}, {8, 7}, {45, 7}, {60, 1}}, 8, {0, 3});
    const Box casing = Box::around({random.uniform(15, 40), random.uniform(-3, 3)}, 5, 3);
    ship.decks[0] = {"Hold", 0, ship.section_at(0), {{"Casing", region_of(casing)}}};
    ship.zones.push_back({"Forward", region_of({30, -5, 48, 4})});
    std::vector<Item> items(24);
    for (Item& item : items) {
        item = {"Item", {random.uniform(1, 6), random.uniform(1, 4)}, random.uniform(30, 90), 1};
        item.clearance = std::array{0.0, 0.3, 0.9}[random.below(3)];
        item.rotatable = random.chance(0.8);
        item.zone = random.chance(0.1) ? std::optional(0U) : std::nullopt;
        item.present = Placement{random.uniform(10, 50), 0, 1};
    }
    items[0] = {.name = "Fixed",
                .shape = {3, 2},
                .mass = 9,
                .clearance = 0.5,
                .present = {{20, 2, 1}},
                .fixed = true};
    return with_objectives({ship, items, {{.from = {1, 2}, .to = {3, 4, 5}, .weight = 2}}});
}

}  // namespace

TEST_CASE("whatever the skyline places stands well and keeps its clearances") {
    search::Random random(GENERATE(range(0, 60)));
    const Problem problem = cluttered_problem(random);
    const EmptyShip empty_ship(problem);
    const auto deck = static_cast<std::uint32_t>(random.below(2));
    std::vector<Queued> queue;
    queue.reserve(problem.items.size());
    for (std::uint32_t item = 1; item < problem.items.size(); ++item) {
        queue.push_back({item, random.chance(0.5)});
    }
    const Box frame{random.uniform(0, 10), random.uniform(-7, -3), 60, random.uniform(3, 7)};
    Packed packed;
    Skyline(empty_ship, random.uniform()).pack(deck, frame, floor_in(empty_ship, deck, frame), queue, packed);
    CHECK(packed.placed.size() > 8);
    CHECK(packed.placed.size() + packed.left_out.size() == queue.size());

    Layout layout(problem.items.size(), Placement{20, 2, 1});
    std::vector<std::size_t> placed{0};
    for (const auto& [item, at] : packed.placed) {
        CHECK(stands_well(problem, item, at));
        layout[item] = at;
        placed.push_back(item);
    }
    check_intersections(problem, layout, placed,
                        [&](const Fault& fault) { FAIL(describe(problem, layout, fault)); });
}

TEST_CASE("a working layout's scores stay those of a fresh calculation") {
    search::Random random(GENERATE(range(0, 4)));
    const Problem problem = cluttered_problem(random);
    const EmptyShip empty_ship(problem);
    const OptionalObjectives optional(problem, std::array{Objective::relocation, Objective::related_distance,
                                                          Objective::free_rectangle_loss});
    WorkingLayout working(problem);
    working.reset({feasible_starts(empty_ship, 1)[0]});
    std::vector<search::MoveCount> counts;
    Mover mover(empty_ship, working, false, counts);
    search::MoveCount all;
    Layout copy;
    for (int step = 0; step < 1500; ++step) {
        Scores kept;
        const bool moved = mover.try_any(problem.ship.deck_bounds(), random);
        working.score(optional, kept);
        const bool keeps = moved && random.chance(0.5);
        keeps ? mover.keep() : mover.undo();
        all += {1, moved ? 1 : 0, keeps ? 1 : 0};
        const auto violation = working.judge(true, kept);
        working.score(optional, kept);
        working.copy_changes_to(copy);
        REQUIRE(copy == working.layout());

        Scores fresh;
        REQUIRE(Evaluator(problem).evaluate(copy, geometry::infinity, fresh).count == violation.count);
        optional.score(copy, fresh);
        for (const ObjectiveInfo& one : objective_infos) {
            if (violation.count == 0 && std::abs(kept[one.objective] - fresh[one.objective]) > 1e-6) {
                FAIL(one.name << " has drifted at step " << step);
            }
        }
        working.compare_with_fresh();
    }
    search::MoveCount counted;
    for (const search::MoveCount& count : counts) {
        counted += count;
    }
    CHECK(std::tie(counted.tried, counted.possible, counted.kept) ==
          std::tie(all.tried, all.possible, all.kept));
}

TEST_CASE("annealing the decks finds the front that brute force finds") {
    search::Random random(GENERATE(8, 9, 10));
    std::vector<Item> items(10);
    for (Item& item : items) {
        item = {"Item", {random.uniform(2, 7), random.uniform(2, 4)}, random.uniform(20, 60), 1};
    }
    const Problem problem = with_objectives({test::wall_sided_ship({{0, 5}, {40, 5}}, 6, {0, 3}), items});
    std::vector<Design> all(1024);
    for (std::uint32_t bits = 0; bits < all.size(); ++bits) {
        for (std::size_t i = 0; i < items.size(); ++i) {
            all[bits].layout.push_back({.deck = (bits >> i) & 1U});
        }
        all[bits].assessment.scores = assess(problem, all[bits].layout).scores;
    }
    const auto expected = front_of(problem, all, std::array{Objective::vcg, Objective::deck_balance});

    const EmptyShip empty_ship(problem);
    const auto found = anneal_decks(empty_ship, feasible_starts(empty_ship, 10), 0.75,
                                    {.budget = {.evaluations = 600'000}}, {});
    REQUIRE(found.designs.front.size() == expected.size());
    for (std::size_t k = 0; k < expected.size(); ++k) {
        CHECK(decks_of(found.designs.front[k].layout) == decks_of(expected[k].layout));
    }
}

TEST_CASE("the pieces of a sheet, on no lattice, are packed back into its area") {
    search::Random random(GENERATE(1, 2, 3));
    std::vector<Box> pieces{{0, 0, 23.7, 9.1}};
    while (pieces.size() < 9) {
        Box& cut = *std::ranges::max_element(pieces, {}, &Box::area);
        Box rest = cut;
        const double share = random.uniform(0.3, 0.7);
        (cut.length() > cut.width() ? cut.x1 = rest.x0 = std::lerp(cut.x0, cut.x1, share)
                                    : cut.y1 = rest.y0 = std::lerp(cut.y0, cut.y1, share));
        pieces.push_back(rest);
    }
    std::vector<Item> items(pieces.size());
    std::ranges::transform(pieces, items.begin(), [](const Box& box) {
        return Item{"Piece", {box.length(), box.width()}, 1};
    });
    ship::Ship quay;
    quay.decks.emplace_back("Quay", 0, region_of({0, 0, 70, 9.1}));
    const Problem problem = with_objectives({quay, items});
    const EmptyShip empty_ship(problem);
    const Outcome outcome =
        anneal_front(empty_ship, {{Objective::bounding_box}}, feasible_starts(empty_ship, 4),
                     {.budget = {.evaluations = 100'000}}, {});
    REQUIRE(outcome.front.size() == 1);
    CHECK(outcome.front[0].assessment.scores[Objective::bounding_box] == Approx(23.7 * 9.1));
}

TEST_CASE("the front is bounded, only gains, and passes the paper's 0.238 by far") {
    const Problem problem = test::paper_problem();
    const EmptyShip empty_ship(problem);
    const Outcome outcome = anneal_front(empty_ship, {problem.objectives}, feasible_starts(empty_ship, 10),
                                         {.budget = {.evaluations = 400'000}, .front_size = 20}, {});
    CHECK(outcome.front.size() == 20);
    CHECK(outcome.history.back().effort.evaluations == 400'000);
    CHECK(std::ranges::is_sorted(outcome.history, {}, &search::Record::hypervolume));
    CHECK(outcome.history.back().hypervolume > 0.43);
    CHECK(outcome.history.back().hypervolume < 0.5208);
}

TEST_CASE("annealing with fixed decks keeps the assignments of the start") {
    const Problem problem = test::paper_problem();
    const EmptyShip empty_ship(problem);
    const auto layouts = feasible_starts(empty_ship, 5);
    const Goal goal{.objectives = problem.objectives, .decks_fixed = true};
    for (const Design& design :
         anneal_front(empty_ship, goal, layouts, {.budget = {.evaluations = 50'000}}, {}).population) {
        REQUIRE(std::ranges::count(layouts, decks_of(design.layout), decks_of) > 0);
    }
}
