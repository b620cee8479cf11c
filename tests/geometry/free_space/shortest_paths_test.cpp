#include "geometry/free_space/shortest_paths.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "catch.hpp"
#include "geometry/random_shapes.hpp"

using namespace deckplan::geometry;
using deckplan::search::Random;

TEST_CASE("the way past a block goes by its nearer side") {
    Random random(4);
    for (int round = 0; round < 50; ++round) {
        const Box block{4, random.uniform(-4, -1), 6, random.uniform(1, 4)};
        const Region room(difference(std::array{ring_of({0, -5, 10, 5})}, std::array{ring_of(block)}));
        const Point from{random.uniform(0, 3), random.uniform(-1, 1)};
        const Point to{random.uniform(7, 10), random.uniform(-1, 1)};
        const auto by = [&](double y) {
            return std::hypot(4 - from.x, y - from.y) + 2 + std::hypot(to.x - 6, y - to.y);
        };
        const std::array starts{ShortestPaths::Start{.at = from}};
        REQUIRE(std::abs(ShortestPaths(room, starts).distance_to(to) - std::min(by(block.y0), by(block.y1))) <
                1e-4);
    }
}

TEST_CASE("a way counts what its start has gone already, and does not leap between rooms") {
    const Region rooms(std::array{ring_of({0, 0, 10, 2}), ring_of({12, 0, 14, 2})});
    const std::array starts{ShortestPaths::Start{.at = {1, 1}},
                            ShortestPaths::Start{.at = {9, 1}, .distance = 4}};
    const ShortestPaths paths(rooms, starts);
    CHECK(std::abs(paths.distance_to({6, 1}) - 5) < 1e-9);
    CHECK(std::abs(paths.distance_to({8, 1}) - 5) < 1e-9);
    CHECK(paths.distance_to({6, 1}, 3) == 3);
    CHECK(std::isinf(paths.distance_to({13, 1})));
}
