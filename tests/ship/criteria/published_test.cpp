// The worked examples of the rules. Sofia's figures are from her stability documents, as the repository
// a-givertzman/sss has them.
#include <cstdlib>
#include <fstream>
#include <map>
#include <numbers>
#include <sstream>

#include "catch.hpp"
#include "ship/criteria/securing.hpp"
#include "ship/criteria/wave_loads.hpp"
#include "ship/criteria/weather.hpp"

using namespace deckplan;
using namespace deckplan::ship;

namespace {

struct SofiaCondition {
    int number;
    RollingShip ship;
    double wind_lever;
    double flooding_angle;
    double roll;
    double area_a;
    double area_b;
};

const std::array<SofiaCondition, 3> sofia{{
    {1, {15.87, 7.996, 134.25, 0.81, 6.605, 0.309}, 0.02961, 45.65, 16.130, 0.01771, 0.13493},
    {3, {15.87, 7.928, 134.20, 0.81, 4.990, 1.878}, 0.03029, 49.01, 23.397, 0.17022, 0.71458},
    {4, {15.87, 7.997, 134.25, 0.81, 4.882, 2.008}, 0.02973, 48.149, 23.393, 0.18057, 0.72570},
}};

/// The natural cubic spline through points 5° apart from −40°, at each degree to one side.
std::vector<double> splined(const std::vector<double>& y, int sign) {
    std::vector<double> bend(y.size());
    for (int sweep = 0; sweep < 60; ++sweep) {
        for (std::size_t k = 1; k + 1 < y.size(); ++k) {
            bend[k] = (6 * (y[k - 1] - 2 * y[k] + y[k + 1]) - bend[k - 1] - bend[k + 1]) / 4;
        }
    }
    std::vector<double> levers;
    for (int angle = 0; angle <= 54; ++angle) {
        const double position = (std::max(sign * angle, -40) + 40) / 5.0;
        const auto k = static_cast<std::size_t>(position);
        const double t = position - static_cast<double>(k);
        levers.push_back(sign * (std::lerp(y[k], y[k + 1], t) -
                                 t * (1 - t) * ((2 - t) * bend[k] + (1 + t) * bend[k + 1]) / 6));
    }
    return levers;
}

}  // namespace

TEST_CASE("Sofia rolls as her stability documents say") {
    for (const SofiaCondition& condition : sofia) {
        REQUIRE(condition.ship.roll() == Approx(condition.roll).margin(0.1));
    }
    REQUIRE(sofia[0].ship.period() == Approx(20.608).margin(0.01));
    REQUIRE(sofia[1].ship.beyond_the_tables() == "KG/d is 0.63, not from 0.7 to 1.5");
}

TEST_CASE("Sofia's published GZ curves give her published areas") {
    const char* folder = std::getenv("DECKPLAN_OUTSIDE_DATA");  // NOLINT(concurrency-mt-unsafe)
    if (folder == nullptr) {
        WARN("DECKPLAN_OUTSIDE_DATA is not set, so this is skipped");
        return;
    }
    std::map<int, std::vector<double>> curves;
    std::ifstream file(std::string(folder) + "/sofia/weather/gz.csv");
    for (std::string line; std::getline(file, line);) {
        int number = 0;
        double angle = 0;
        double lever = 0;
        char comma = 0;
        if (std::istringstream(line) >> number >> comma >> angle >> comma >> lever) {
            curves[number].push_back(lever);
        }
    }
    for (const SofiaCondition& condition : sofia) {
        const auto lee = splined(curves.at(condition.number), 1);
        const auto windward = splined(curves.at(condition.number), -1);
        const Weather weather = weather_on({lee, 1, condition.flooding_angle}, {windward},
                                           condition.wind_lever, condition.ship.roll());
        CHECK(weather.area_a == Approx(condition.area_a).epsilon(0.01));
        CHECK(weather.area_b == Approx(condition.area_b).epsilon(0.01));
    }
}

TEST_CASE("on a straight GZ curve the weather criterion's areas are triangles") {
    std::vector<double> levers(91);
    for (std::size_t k = 0; k < levers.size(); ++k) {
        levers[k] = 0.02 * static_cast<double>(k);
    }
    const Weather weather = weather_on({levers, 1, 42.5}, {levers}, 0.07, 20);
    const double per_degree = 0.02 / 2 * std::numbers::pi / 180;
    REQUIRE(weather.steady_heel == Approx(3.5));
    REQUIRE(weather.area_a == Approx(per_degree * std::pow(5.25 + 16.5, 2)));
    REQUIRE(weather.area_b == Approx(per_degree * std::pow(42.5 - 5.25, 2)));
}

TEST_CASE("the factors of the roll are read between the Code's entries") {
    // X1 is 0.89, X2 0.92 and k 0.835; r is 0.73, and a period below 6 s has s = 0.1.
    RollingShip ship{12.2, 4, 100, 0.575, 4, 9, false, 27.45};
    REQUIRE(ship.roll() == Approx(109 * 0.835 * 0.89 * 0.92 * std::sqrt(0.073)));
    ship.sharp_bilge = true;
    REQUIRE(ship.roll() == Approx(109 * 0.7 * 0.89 * 0.92 * std::sqrt(0.073)));
}

TEST_CASE("the example of UR S11") {
    const WaveShip ship{0, 200, 32, 0.85};
    REQUIRE(wave_load(ship, hogging).at(100) == Approx(2'015'520));
    REQUIRE(wave_load(ship, sagging).at(130) == Approx(2'127'840));
    REQUIRE(wave_load(ship, sagging).at(40) == Approx(2'127'840 / 2.0));
    REQUIRE(wave_load(ship, positive_shear).at(150) == Approx(29'016));
    REQUIRE(wave_load(ship, positive_shear).at(50) == Approx(29'016 * 0.92 * 0.9472).epsilon(1e-4));
    REQUIRE(wave_load(ship, negative_shear).at(50) == Approx(29'016 * 0.92));
    REQUIRE(wave_load(ship, negative_shear).at(150) == Approx(29'016 * 0.9472).epsilon(1e-4));
    REQUIRE(beyond_wave_scope(ship, 18).empty());
    REQUIRE(beyond_wave_scope({0, 80, 12, 0.7}, 7) == "the length is 80, not from 90 to 500 m");
}

TEST_CASE("the examples of Annex 13") {
    const Vector3 first =
        securing_loads({0, 120, 20, 1.4, 15}, {"", 62, 84, {6, 4, 4}, Stowage::on_deck_low}).force;
    REQUIRE(first.x == Approx(184).margin(1));
    REQUIRE(first.y == Approx(384).margin(1));
    REQUIRE(first.z == Approx(342).margin(1));
    // The Code rounds this one's factor from 0.817 to 0.82.
    const Vector3 second =
        securing_loads({0, 160, 24, 1.5, 18}, {"", 68, 112, {2, 2, 2}, Stowage::tween_deck}).force;
    REQUIRE(second.x == Approx(112).epsilon(0.01));
    REQUIRE(second.y == Approx(312).epsilon(0.01));
    REQUIRE(second.z == Approx(346).epsilon(0.01));
    const Secured high{"", 1, 50, {}, Stowage::on_deck_high};
    REQUIRE(securing_loads({0, 100, 16, 2, 15}, high).acceleration.y == Approx(6.7 * 1.4).epsilon(0.01));
}
