#include "catch.hpp"
#include "geometry/collision/box_set.hpp"
#include "search/control/random.hpp"
#include "search/vector_targets.hpp"

using namespace deckplan::geometry;

TEST_CASE("two boxes keep the larger of their clearances, along x or along y") {
    CHECK(shortfall({0, 0, 2, 2}, 0.5, {3, 0, 5, 2}, 1) == 0);
    CHECK(shortfall({0, 0, 2, 2}, 0.5, {2.75, 0, 5, 2}, 1) == 0.25);
    CHECK(shortfall({0, 0, 2, 2}, 1, {2.75, 2.75, 5, 5}, 0) == 0.25);
    CHECK(shortfall({0, 0, 2, 2}, 0, {2, 0, 5, 2}, 0) == 0);
}

TEST_CASE("the vector kernels on boxes match the plain ones") {
    deckplan::test::on_every_vector_target([] {
        deckplan::search::Random random(4);
        for (std::size_t count = 1; count < 40; ++count) {
            BoxSet boxes(count);
            for (std::size_t i = 0; i < count; ++i) {
                const Point centre{random.uniform(5, 40), random.uniform(5, 15)};
                boxes.set(i, Box::around(centre, random.uniform(1, 6), random.uniform(1, 4)),
                          random.chance(0.5) ? 0.7 : 0);
            }
            const std::size_t first = random.below(count / 3 + 1);
            const std::size_t end = count - random.below(count / 3 + 1);
            const Collisions expected = plain::collisions(boxes, first, end);
            const Collisions found = collisions(boxes, first, end, infinity);
            REQUIRE(found.pairs == expected.pairs);
            REQUIRE(found.depth == Approx(expected.depth));
            REQUIRE((collisions(boxes, first, end, 0).depth > 0) == (expected.pairs > 0));
            REQUIRE(extent(boxes, end) == plain::extent(boxes, end));
            const Box probe = Box::around({random.uniform(5, 40), 10}, 3, 2);
            REQUIRE(first_collision(boxes, end, probe, 0.3) ==
                    plain::first_collision(boxes, end, probe, 0.3));
        }
    });
}
