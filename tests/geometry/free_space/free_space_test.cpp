#include "geometry/free_space/free_space.hpp"
#include "catch.hpp"
#include "geometry/free_space/largest_free.hpp"
#include "geometry/random_shapes.hpp"

using namespace deckplan::geometry;
using deckplan::search::Random;

TEST_CASE("a box is in a room exactly when it meets nothing that was placed") {
    Random random(2);
    for (int round = 0; round < 20; ++round) {
        const Box deck{-45, -14, 45, 14};
        FreeSpace space(std::vector{deck}, 0);
        std::vector<Box> placed;
        for (int k = 0; k < 25; ++k) {
            placed.push_back(random_box(random));
            space.occupy(placed.back());
        }
        for (int k = 0; k < 200; ++k) {
            const Box box = random_box(random);
            const bool free = deck.contains(box) &&
                              std::ranges::none_of(placed, [&](const Box& one) { return one.meets(box); });
            REQUIRE(free == std::ranges::any_of(space.rectangles(),
                                                [&](const Box& room) { return room.contains(box); }));
        }
        for (const Box& room : space.rectangles()) {
            REQUIRE(std::ranges::count_if(space.rectangles(),
                                          [&](const Box& other) { return other.contains(room); }) == 1);
        }
    }
}

TEST_CASE("the rooms of a region lie in it, and lose at most a step") {
    Random random(3);
    for (int round = 0; round < 10; ++round) {
        const Region region(random_star(random, 12));
        const auto rooms = FreeSpace::inside(region, 0.3, 0).rectangles();
        for (const Box& room : rooms) {
            REQUIRE(area_outside(room, region.rings()) < 1e-7);
        }
        for (int k = 0; k < 200; ++k) {
            const Box box = random_box(random);
            if (region.protrusion(box.grown(0.3)) == 0) {
                REQUIRE(std::ranges::any_of(rooms, [&](const Box& room) { return room.contains(box); }));
            }
        }
    }
}

TEST_CASE("the largest free box is the largest of the maximal rectangles") {
    Random random(GENERATE(range(0, 30)));
    const std::array rooms{Box{0, 0, 30, 10}, Box{5, -6, 14, 12}};
    FreeSpace space(rooms, 0);
    std::vector<Box> obstacles(random.below(25));
    for (Box& box : obstacles) {
        box = Box::around({random.uniform(0, 30), random.uniform(-6, 12)}, random.uniform(1, 5),
                          random.uniform(1, 5));
        space.occupy(box);
    }
    const Box found = largest_free_box(rooms, obstacles);
    CHECK(found.area() == Approx(std::ranges::max(space.rectangles(), {}, &Box::area).area()));
    CHECK(std::ranges::none_of(obstacles, [&](const Box& box) { return box.meets(found); }));
}
