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

TEST_CASE("thousands of weights, long and very short, load the girder as the sum of their own loads") {
    search::Random random(8);
    std::vector<Weight> weights;
    for (int k = 0; k < 2000; ++k) {
        const double length = std::pow(10, random.uniform(-6, 1.9));
        const double aft = random.uniform(0, 100 - length);
        weights.push_back(
            {random.uniform(0, 10), aft + length * random.uniform(0.34, 0.66), 0, 0, aft, aft + length});
    }
    const auto stations = with_breaks(even_stations(0, 100, 128), weights);
    const GirderLoads loads = weight_loads(weights, stations);
    for (std::size_t k = 0; k < stations.size(); k += 37) {
        double mass = 0;
        double moment = 0;
        for (const Weight& weight : weights) {
            // Simpson's rule is exact for the part of a trapezoid that lies forward of the station.
            const double length = weight.x_fwd - weight.x_aft;
            const double skew = 12 * ((weight.lcg - weight.x_aft) / length - 0.5);
            const double start = std::clamp((stations[k] - weight.x_aft) / length, 0.0, 1.0);
            for (const auto& [t, factor] : {std::pair{start, 1}, {(start + 1) / 2, 4}, {1, 1}}) {
                const double part = weight.mass * (1 + skew * (t - 0.5)) * (1 - start) * factor / 6;
                mass += part;
                moment += part * (weight.x_aft + t * length - stations[k]);
            }
        }
        REQUIRE(-loads.shear[k] / gravity == Approx(mass).epsilon(1e-9).margin(1e-6));
        REQUIRE(loads.moment[k] / gravity == Approx(moment).epsilon(1e-9).margin(1e-5));
    }
}

TEST_CASE("the buoyancy of a trimmed, pointed hull is the integral of breadth times draught") {
    // The breadth is x / 5 and the draught 2 + x / 50.
    const Ship ship = test::wall_sided_ship({{0, 0}, {100, 10}}, 12, {});
    const Vector3 up = normalised(Vector3{-0.02, 0, 1});
    const auto stations = even_stations(0, 100, GENERATE(2U, 3U, 200U));
    const GirderLoads loads = girder_loads(*ship.hull, {up, 2 * up.z}, {}, stations);
    const auto volume_to = [](double x) { return x * x / 5 + x * x * x / 750; };
    const auto moment_to = [](double x) { return 2 * x * x * x / 15 + x * x * x * x / 1000; };
    for (std::size_t k = 0; k < stations.size(); ++k) {
        const double volume = volume_to(100) - volume_to(stations[k]);
        const double moment = moment_to(100) - moment_to(stations[k]) - volume * stations[k];
        REQUIRE(loads.shear[k] / gravity / sea_water == Approx(volume).epsilon(1e-10).margin(1e-8));
        REQUIRE(-loads.moment[k] / gravity / sea_water == Approx(moment).epsilon(1e-10).margin(1e-6));
    }
}
