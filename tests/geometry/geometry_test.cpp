#include <cmath>
#include <numbers>

#include "catch.hpp"
#include "geometry/free_space.hpp"
#include "geometry/largest_free.hpp"
#include "geometry/region.hpp"
#include "search/random.hpp"

using namespace deckplan::geometry;
using deckplan::search::Random;

namespace {

Ring random_star(Random& random, int corners) {
    Ring ring;
    for (int k = 0; k < corners; ++k) {
        const double angle = 2 * std::numbers::pi * (k + random.uniform(0, 0.9)) / corners;
        const double radius = random.uniform(0.5, 1);
        ring.push_back({40 * radius * std::cos(angle), 12 * radius * std::sin(angle)});
    }
    return ring;
}

Box random_box(Random& random) {
    return Box::around({random.uniform(-45, 45), random.uniform(-14, 14)}, random.uniform(0.2, 15),
                       random.uniform(0.2, 6));
}

/// The area of the box outside the rings, by Clipper, which shares nothing with Region's tests.
double area_outside(const Box& box, const std::vector<Ring>& rings) {
    double area = 0;
    for (const Ring& piece : difference(std::vector<Ring>{ring_of(box)}, rings)) {
        area += signed_area(piece);
    }
    return area;
}

}  // namespace

TEST_CASE("a box protrudes or intrudes exactly when clipping says so") {
    Random random(1);
    int inside = 0;
    for (int round = 0; round < 30; ++round) {
        const Region region(difference(std::vector<Ring>{random_star(random, 5 + 3 * round)},
                                       std::vector<Ring>{ring_of(random_box(random))}));
        for (int k = 0; k < 200; ++k) {
            const Box box = random_box(random);
            const double outside = area_outside(box, region.rings());
            REQUIRE((region.protrusion(box) > 0) == (outside > 1e-7));
            REQUIRE((region.intrusion(box) > 0) == (box.area() - outside > 1e-7));
            inside += outside == 0 ? 1 : 0;
        }
    }
    CHECK(inside > 500);
}

TEST_CASE("shapes may touch, and overlap from 1e-6 m") {
    const Region ell(Ring{{0, 0}, {10, 0}, {10, 4}, {4, 4}, {4, 10}, {0, 10}});
    CHECK(ell.area() == 64);
    CHECK(ell.protrusion({0, 0, 10, 4}) == 0);
    CHECK(ell.protrusion({0, 0, 4, 10}) == 0);
    CHECK(ell.protrusion({0, 0, 10, 4 + 0.9e-6}) == 0);
    CHECK(ell.protrusion({0, 0, 10, 4 + 1.1e-6}) > 0);
    CHECK(ell.protrusion({-1.1e-6, 1, 2, 2}) > 0);
    CHECK(ell.intrusion({4, 4, 10, 10}) == 0);
    CHECK(ell.intrusion({4 - 1.1e-6, 4, 10, 10}) > 0);
    CHECK(ell.intrusion({-5, -5, 20, 20}) > 0);
}

TEST_CASE("a box whose corners are all inside still protrudes over a notch or a hole") {
    const Region notched(Ring{{0, 0}, {10, 0}, {10, 10}, {5.01, 10}, {5, 2}, {4.99, 10}, {0, 10}});
    CHECK(notched.protrusion({1, 3, 9, 9}) > 0);
    const Region holed(difference(std::vector<Ring>{ring_of({0, 0, 10, 10})},
                                  std::vector<Ring>{ring_of({4, 4, 4.01, 4.01})}));
    CHECK(holed.protrusion({1, 1, 9, 9}) > 0);
}

TEST_CASE("an empty region holds nothing and blocks nothing") {
    const Region empty(std::vector<Ring>{});
    CHECK(empty.protrusion({0, 0, 1, 1}) > 0);
    CHECK(empty.intrusion({0, 0, 1, 1}) == 0);
    CHECK(FreeSpace::inside(empty, 0.1, 0).rooms().empty());
}

TEST_CASE("an outline that crosses itself is found, also through a corner") {
    CHECK(self_crossing({{0, 0}, {4, 4}, {4, 0}, {0, 4}}) == Point{2, 2});
    CHECK(self_crossing({{0, 0}, {2, 2}, {4, 4}, {4, 0}, {2, 2}, {0, 4}}).has_value());
    CHECK_FALSE(self_crossing({{0, 0}, {2, 0}, {4, 0}, {4, 4}, {4, 4}, {0, 4}, {0, 0}}).has_value());
}

TEST_CASE("simplifying a circle keeps it inside, and within the tolerance") {
    Ring circle;
    for (int k = 0; k < 2000; ++k) {
        circle.push_back(
            {10 * std::cos(k * std::numbers::pi / 1000), 10 * std::sin(k * std::numbers::pi / 1000)});
    }
    const auto simple = simplified_inward(std::vector<Ring>{circle}, 0.005);
    REQUIRE(simple.size() == 1);
    CHECK(simple[0].size() < 120);
    CHECK(signed_area(simple[0]) < signed_area(circle));
    CHECK(signed_area(simple[0]) > std::numbers::pi * 9.995 * 9.995);
}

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
            REQUIRE(free ==
                    std::ranges::any_of(space.rooms(), [&](const Box& room) { return room.contains(box); }));
        }
        for (const Box& room : space.rooms()) {
            REQUIRE(std::ranges::count_if(space.rooms(),
                                          [&](const Box& other) { return other.contains(room); }) == 1);
        }
    }
}

TEST_CASE("the rooms of a region lie in it, and lose at most a step") {
    Random random(3);
    for (int round = 0; round < 10; ++round) {
        const Region region(random_star(random, 12));
        const auto rooms = FreeSpace::inside(region, 0.3, 0).rooms();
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
    CHECK(found.area() == Approx(std::ranges::max(space.rooms(), {}, &Box::area).area()));
    CHECK(std::ranges::none_of(obstacles, [&](const Box& box) { return box.meets(found); }));
}
