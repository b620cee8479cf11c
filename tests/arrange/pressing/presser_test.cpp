#include "arrange/pressing/presser.hpp"

#include "arrange/problems.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

namespace {

/// Items with clearances on a barge. One is fixed, one pair must be near, and one far apart.
Problem tied_problem(search::Random& random) {
    std::vector<Item> items(30);
    for (Item& item : items) {
        item = {"Item", {random.uniform(1.5, 5), random.uniform(1.5, 4)}, 20, 1};
        item.clearance = random.chance(0.5) ? 0.4 : 0;
    }
    items[0].present = Placement{20, 0, 0};
    items[0].fixed = true;
    return with_objectives({test::wall_sided_ship({{0, 5}, {40, 5}}, 6, {0, 3}),
                            items,
                            {{.from = {1}, .to = {2}, .most = 1}, {.from = {3}, .to = {4, 0}, .least = 9}}});
}

PartialLayout in_a_heap(const Problem& problem) {
    return {Layout(problem.items.size(), Placement{20, 0, 0})};
}

PressTerms plain_terms() {
    return {.energy = [](const Scores&) { return 0.0; }, .steps = 100'000};
}

}  // namespace

TEST_CASE("the strains of a soft layout stay the sums over all pairs") {
    search::Random random(GENERATE(1, 2, 3));
    const Problem problem = tied_problem(random);
    const EmptyShip empty_ship(problem);
    const BoxModel model(empty_ship);
    Presser presser(model, in_a_heap(problem), plain_terms(), random, [] { return false; });
    for (int round = 0; round < 20; ++round) {
        presser.confine(model.around({10, -5, 26, 5}));
        presser.part(40, 1);
        const auto seats = presser.soft().seats();
        for (const std::uint32_t item : model.by_size) {
            std::int64_t strain = presser.soft().tension(item, seats[item]);
            for (const std::uint32_t other : model.by_size) {
                if (other != item && seats[other].deck == seats[item].deck) {
                    strain += geometry::overlap(
                        seats[item].box, seats[other].box,
                        std::max(model.pieces[item].clearance, model.pieces[other].clearance));
                }
            }
            REQUIRE(presser.soft().strain(item) == strain);
            REQUIRE(std::ranges::count(presser.soft().strained(), item) == (strain > 0 ? 1 : 0));
        }
    }
}

TEST_CASE("a heap of items is parted into a layout that passes the exact calculation") {
    search::Random random(GENERATE(range(0, 10)));
    const Problem problem = tied_problem(random);
    const EmptyShip empty_ship(problem);
    const BoxModel model(empty_ship);
    Presser presser(model, in_a_heap(problem), plain_terms(), random, [] { return false; });
    REQUIRE(presser.make_feasible());
    CHECK(broken(problem, presser.layout()).empty());
}
