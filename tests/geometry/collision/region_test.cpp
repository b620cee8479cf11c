#include "geometry/collision/region.hpp"
#include "catch.hpp"
#include "geometry/free_space/free_space.hpp"
#include "geometry/random_shapes.hpp"

using namespace deckplan::geometry;
using deckplan::search::Random;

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
    CHECK(FreeSpace::inside(empty, 0.1, 0).rectangles().empty());
}
