#include "ship/girder.hpp"

#include "arrange/paper_ship.hpp"
#include "catch.hpp"
#include "search/random.hpp"
#include "search/vector_targets.hpp"
#include "ship/load_curve.hpp"
#include "ship/loading.hpp"

using namespace deckplan;
using namespace deckplan::ship;

namespace {

Ship barge() {
    return test::wall_sided_ship({{0, 5}, {100, 5}}, 12, {});
}

Weight even(double mass, double aft, double fwd) {
    return {mass, (aft + fwd) / 2, 0, 0, aft, fwd};
}

GirderLoads afloat_loads(const Ship& ship, const std::vector<Weight>& weights,
                         const std::vector<double>& stations) {
    const MassProperties total = sum_of(weights);
    const Flotation afloat = float_upright(ship, float_level(*ship.hull, total.mass), total.lcg());
    return girder_loads(*ship.hull, afloat.water, weights, stations);
}

}  // namespace

TEST_CASE("a box barge has BM = B^2 / 12T") {
    const Flotation afloat = float_level(*barge().hull, 4100);
    CHECK(afloat.water.level == Approx(4));
    CHECK(afloat.kb() == Approx(2));
    CHECK(afloat.km() == Approx(2 + 100.0 / 48));
    CHECK(afloat.immersion.waterplane_area == Approx(1000));
    CHECK(afloat.immersion.longitudinal_inertia == Approx(10 * 1e6 / 12));
}

TEST_CASE("a box barge trims by 12 T e / L when its LCG is e from amidships") {
    const Ship ship = barge();
    const Attitude attitude = attitude_of(ship, float_trimmed(*ship.hull, float_level(*ship.hull, 4100), 55));
    CHECK(attitude.draught_fwd == Approx(4 + 1.2));
    CHECK(attitude.draught_aft == Approx(4 - 1.2));
}

TEST_CASE("with its stern out of the water a box barge floats on a wedge") {
    const Ship ship = barge();
    // The wedge's centroid is a third of its length from the bow.
    const Flotation afloat = float_trimmed(*ship.hull, float_level(*ship.hull, 1025), 80);
    CHECK(afloat.water.draught_at(40) == Approx(0).margin(1e-6));
    CHECK(afloat.water.draught_at(100) == Approx(2 * 1000.0 / (10 * 60)));
}

TEST_CASE("the paper's ship has the waterplane of its Table 1") {
    const Ship ship = test::paper_ship();
    const Flotation afloat = float_level(*ship.hull, 8203);
    CHECK(afloat.immersion.waterplane_area == Approx(1860.5).margin(0.05));
    CHECK(ship.decks[3].usable.area() == Approx(1860.5).margin(0.05));
    CHECK(afloat.water.level == Approx(4.3).margin(0.005));
    CHECK(afloat.lcb() == Approx(56.2175).margin(1e-4));
    CHECK(afloat.km() == Approx(7.476).margin(1e-3));
}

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
            weights.push_back({random.uniform(0, 900), random.uniform(aft, fwd), 0, 0, aft, fwd});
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

TEST_CASE("the load curve and the trim table give the moment of the full calculation") {
    const Ship ship = barge();
    const auto stations = even_stations(0, 100, 51);
    const std::vector fixed{even(3000, 0, 100)};
    const TrimTable table(ship, float_level(*ship.hull, 4000), fixed, stations, {37, 0, 3}, {63, 0, 3});
    test::on_every_vector_target([&] {
        search::Random random(6);
        for (int round = 0; round < 10; ++round) {
            LoadCurve curve(stations);
            auto weights = fixed;
            for (int k = 0; k < 10; ++k) {
                const double aft = random.uniform(0, 90);
                weights.push_back(even(100, aft, aft + random.uniform(0.1, 10)));
                curve.add(weights.back().x_aft, weights.back().x_fwd, 100);
            }
            double expected = 0;
            for (const double moment : afloat_loads(ship, weights, stations).moment) {
                expected = std::max(expected, std::abs(moment));
            }
            const auto reading = table.at(sum_of(weights).lcg());
            REQUIRE(plain::peak_moment(curve.integrate(), reading) == Approx(expected));
            REQUIRE(peak_moment(curve.integrate(), reading) == Approx(expected));
        }
    });
}
