#include "geometry/shapes/ring_measures.hpp"

#include "catch.hpp"
#include "geometry/random_outlines.hpp"
#include "geometry/shapes/convex_pieces.hpp"

using namespace deckplan::geometry;

TEST_CASE("a right triangle has its centroid at a third, and the spread of the tables") {
    const Ring triangle{{10, 20}, {16, 20}, {10, 23}};
    CHECK(norm(centroid_of(triangle) - Point{12, 21}) < 1e-12);
    CHECK(spread_of(triangle).xx == Approx(6.0 * 6 / 18));
    CHECK(spread_of(triangle).yy == Approx(3.0 * 3 / 18));
    CHECK(spread_of(triangle).xy == Approx(-6.0 * 3 / 36));
}

TEST_CASE("convex pieces are convex, and add up to their ring") {
    deckplan::search::Random random(5);
    std::vector<Ring> rings{
        circle_ring({}, 1, 37),
        {{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}}};
    for (std::size_t corners = 3; corners <= 40; ++corners) {
        rings.push_back(deckplan::test::random_star(random, corners));
    }
    for (const Ring& ring : rings) {
        for (const auto& pieces : {convex_pieces(ring, 8), trapezoids({&ring, 1})}) {
            double area = 0;
            for (const Ring& piece : pieces) {
                REQUIRE(piece.size() <= 8);
                REQUIRE(signed_area(convex_hull(piece)) == Approx(signed_area(piece)));
                REQUIRE(encloses(ring, centroid_of(piece)));
                area += signed_area(piece);
            }
            REQUIRE(area == Approx(signed_area(ring)));
        }
    }
}

TEST_CASE("a dense outline is simplified only outward") {
    deckplan::search::Random random(6);
    for (const Ring& ring : {circle_ring({}, 3, 2000), deckplan::test::random_star(random, 300)}) {
        const Ring rough = simplified_outward(ring, 40);
        CHECK(rough.size() <= 40);
        CHECK(difference({&ring, 1}, {&rough, 1}).empty());
    }
    CHECK(signed_area(simplified_outward(circle_ring({}, 1, 2000), 40)) < 1.015 * std::numbers::pi);
}
