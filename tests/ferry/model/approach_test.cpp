#include "ferry/sailings.hpp"

using namespace deckplan;
using namespace deckplan::ferry;

TEST_CASE("a vehicle that must shift by d needs d / max_shift of free length") {
    // The ramp is as wide as the vehicle, at x = 30. It is clear of the ramp's sides with its nose at 25.
    const auto walls =
        std::make_shared<const std::vector<Box>>(std::vector<Box>{{30, 2, 30, 20}, {0, 0, 40, 0}});
    const Approach approach(walls, {0, 0, 30, 2}, 5, 2, 0.25);
    const auto bay = [](double x, double y) { return Box{x, y, x + 5, y + 2}; };
    CHECK(approach.reaches(bay(13, 3), 0, {}));
    CHECK_FALSE(approach.reaches(bay(13.01, 3), 0, {}));

    // One parked on the way holds the shift back until it is passed.
    const std::vector parked{Box{20, 2, 25, 4}};
    CHECK(approach.reaches(bay(3, 3), 25, parked));
    CHECK_FALSE(approach.reaches(bay(3.01, 3), 25, parked));
}

TEST_CASE("a way exists exactly where a place is reached, and is free of all that is parked") {
    const auto walls = std::make_shared<const std::vector<Box>>(
        std::vector<Box>{{0, 0, 40, 0}, {0, 12, 40, 12}, {40, 0, 50, 3}, {40, 9, 50, 12}, {18, 5, 24, 7}});
    search::Random random(3);
    int swerves = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const Approach approach(walls, {0, 3, 40, 9}, 4, 2, trial % 2 == 0 ? 0.6 : infinity);
        std::vector<Box> parked(5);
        std::ranges::generate(parked, [&] {
            return Box::around({random.uniform(8, 36), random.uniform(1, 11)}, 4, 2);
        });
        const Box bay = Box::around({random.uniform(2, 4), random.uniform(1, 11)}, 4, 2);
        std::vector<Box> way;
        REQUIRE(approach.add_way(bay, 38, parked, way) == approach.reaches(bay, 38, parked));
        for (std::size_t k = 0; k < way.size(); ++k) {
            // Each box overlaps the one before by a whole vehicle.
            const Box shared = way[k].cut_to(k == 0 ? bay : way[k - 1]);
            CHECK(std::min(shared.length() - 4, shared.width() - 2) > -1e-9);
            CHECK(
                std::ranges::none_of(parked, [&](const Box& one) { return one.meets(way[k].grown(-1e-6)); }));
        }
        CHECK((way.empty() || way.back().x1 >= 44));
        swerves += way.size() > 1 ? 1 : 0;
    }
    CHECK(swerves > 100);
}

TEST_CASE("a place behind a gap that is too narrow cannot be reached") {
    const auto walls =
        std::make_shared<const std::vector<Box>>(std::vector<Box>{{0, 0, 40, 0}, {0, 6, 40, 6}});
    const Approach approach(walls, {0, 0, 30, 6}, 5, 2, infinity);
    const auto reaches_past = [&](double gap) {
        return approach.reaches({0, 0, 5, 2}, 15, std::vector{Box{10, 0, 15, 2}, Box{10, 2 + gap, 15, 6}});
    };
    CHECK(reaches_past(2));
    CHECK_FALSE(reaches_past(1.999));
}
