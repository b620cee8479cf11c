#include "catch.hpp"
#include "geometry/collision/region.hpp"
#include "geometry/random_shapes.hpp"

using namespace deckplan::geometry;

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
