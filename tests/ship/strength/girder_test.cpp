#include "ship/barge.hpp"

using namespace deckplan;
using namespace deckplan::ship;

TEST_CASE("the worked barge with five holds hogs by 3652 t·m") {
    std::vector<Weight> weights{even(2050, 0, 100)};
    for (const double mass : {650, 500, 300, 600, 600}) {
        const double aft = 20 * static_cast<double>(weights.size() - 1);
        weights.push_back(even(mass, aft, aft + 20));
    }
    const auto stations = even_stations(0, 100, 11);
    const GirderLoads loads = afloat_loads(barge(), weights, stations);
    CHECK(loads.shear[2] / gravity == Approx(120));
    CHECK(loads.shear[4] / gravity == Approx(90));
    CHECK(loads.shear[6] / gravity == Approx(-140));
    CHECK(loads.shear[8] / gravity == Approx(-70));
    CHECK(loads.moment[5] > 0);
    CHECK(largest_moment(loads, stations) / gravity == Approx(3652.17));
}

TEST_CASE("a point load amidships sags a barge by WL/8") {
    const std::vector weights{even(1000, 50, 50)};
    const auto stations = with_breaks(even_stations(0, 100, 8), weights);
    const GirderLoads loads = afloat_loads(barge(), weights, stations);
    CHECK(largest_moment(loads, stations) == Approx(1000 * gravity * 100 / 8));
    CHECK(*std::ranges::min_element(loads.moment) == Approx(-1000 * gravity * 100 / 8));
    CHECK(*std::ranges::max_element(loads.shear) == Approx(500 * gravity));
}

TEST_CASE("shear and moment close at both ends, as every weight keeps its own LCG") {
    Ship ship = test::paper_ship();
    ship.buoyancy = Buoyancy::trimmed;
    search::Random random(5);
    for (int round = 0; round < 20; ++round) {
        std::vector<Weight> weights;
        for (int k = 0; k < 10; ++k) {
            const double aft = random.uniform(0, 90);
            const double fwd = aft + random.uniform(0, 28);
            weights.push_back(
                {random.uniform(0, 900), random.uniform(aft, fwd), 0, random.uniform(0, 12), aft, fwd});
        }
        const GirderLoads loads = afloat_loads(ship, weights, even_stations(0, 118.1, 30));
        REQUIRE(loads.shear.front() == Approx(0).margin(1e-3));
        REQUIRE(loads.moment.front() == Approx(0).margin(1e-2));
    }
}

TEST_CASE("a weight whose LCG is outside its middle third is a shortened triangle") {
    // From 0 to 30, so a quarter of it lies forward of 15.
    const std::vector<Weight> weights{{400, 10, 0, 0, 0, 90}};
    const GirderLoads loads =
        girder_loads(*barge().hull, {.level = -1}, weights, std::vector<double>{0, 15, 30, 100});
    CHECK(loads.shear[1] / gravity == Approx(-100));
    CHECK(loads.shear[2] == Approx(0).margin(1e-9));
}
