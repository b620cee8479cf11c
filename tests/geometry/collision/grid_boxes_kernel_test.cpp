#include "catch.hpp"
#include "geometry/collision/grid_boxes.hpp"
#include "search/control/random.hpp"
#include "search/vector_targets.hpp"

using namespace deckplan::geometry;

namespace {

std::int32_t up_to(std::size_t most, deckplan::search::Random& random) {
    return static_cast<std::int32_t>(random.below(most + 1));
}

GridBox any_box(std::size_t size, deckplan::search::Random& random) {
    const std::int32_t x = up_to(100, random);
    const std::int32_t y = up_to(40, random);
    return {x, y, x + 1 + up_to(size, random), y + 1 + up_to(size, random)};
}

}  // namespace

TEST_CASE("the overlap of two grid boxes is the shortest move that parts them") {
    CHECK(overlap({0, 0, 10, 10}, {7, 2, 20, 9}, 0) == 3);
    CHECK(overlap({0, 0, 10, 10}, {10, 0, 20, 10}, 0) == 0);
    CHECK(overlap({0, 0, 10, 10}, {12, 0, 20, 10}, 5) == 3);
    CHECK(overlap({0, 0, 10, 10}, no_grid_box, grid_size) == 0);
}

TEST_CASE("the vector kernels on grid boxes match the plain ones") {
    deckplan::test::on_every_vector_target([] {
        deckplan::search::Random random(9);
        GridBoxes boxes;
        std::vector<GridBox> list;
        for (std::size_t count = 1; count < 150; ++count) {
            list.push_back(any_box(30, random));
            boxes.push(list.back(), up_to(3, random));
            const GridBox probe = any_box(12, random);
            std::vector<std::uint32_t> found(count);
            std::vector<std::uint32_t> expected(count);
            found.resize(overlapping(boxes, probe, 1, found));
            expected.resize(plain::overlapping(boxes, probe, 1, expected));
            REQUIRE(found == expected);

            const auto seed = static_cast<std::uint32_t>(random.bits());
            const GridBox frame{10, 5, 110, 50};
            REQUIRE(nearest_room(boxes, frame, probe, 3, seed) ==
                    plain::nearest_room(boxes, frame, probe, 3, seed));

            Places places{.columns = 1 + random.below(Places::most), .rows = 1 + random.below(Places::most)};
            for (std::size_t k = 0; k < Places::most; ++k) {
                places.x.at(k) = up_to(120, random);
                places.y.at(k) = up_to(60, random);
            }
            REQUIRE(shallowest(list, places, seed) == plain::shallowest(list, places, seed));
        }
    });
}
