#include "ship/barge.hpp"

using namespace deckplan;
using namespace deckplan::ship;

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
                weights.back().vcg = 5.0 * round;
                curve.add(weights.back().x_aft, weights.back().x_fwd, 100);
            }
            double expected = 0;
            for (const double moment : afloat_loads(ship, weights, stations).moment) {
                expected = std::max(expected, std::abs(moment));
            }
            const auto reading = table.at(sum_of(weights));
            const Loaded loaded(ship, float_level(*ship.hull, 4000), weights);
            REQUIRE(reading.attitude.draught_aft ==
                    Approx(loaded.upright().water.draught_at(0)).margin(1e-5));
            REQUIRE(plain::peak_moment(curve.integrate(), reading) == Approx(expected));
            REQUIRE(peak_moment(curve.integrate(), reading) == Approx(expected));
        }
    });
}
