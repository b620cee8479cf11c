#include "ship/criteria/weather.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ship/criteria/rule_table.hpp"

namespace deckplan::ship {
namespace {

constexpr Requirement weather_heel{"weather_heel", "degrees", "the heel in a steady wind", Bound::most};
constexpr Requirement weather_area{"weather_area", "m·rad", "the area b of the weather criterion",
                                   Bound::least,   4,       4e-3};

constexpr std::array breadths_by_draught{2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5};
constexpr std::array factors_x1{1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.82, 0.80};
constexpr std::array block_coefficients{0.45, 0.50, 0.55, 0.60, 0.65, 0.70};
constexpr std::array factors_x2{0.75, 0.82, 0.89, 0.95, 0.97, 1.0};
constexpr std::array keel_percentages{0.0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0};
constexpr std::array factors_k{1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70};
constexpr std::array roll_periods{6.0, 7.0, 8.0, 12.0, 14.0, 16.0, 18.0, 20.0};
constexpr std::array factors_s{0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035};

double wind_lever_of(const Ship& ship, const State& state) {
    const SideArea windage = windage_of(state);
    const Floated& intact = state.intact();
    return ship.limits.service.wind_pressure *
           (windage.moment_z - windage.area * intact.upright.underwater_height) /
           (1000 * gravity * intact.total.mass);
}

}  // namespace

double RollingShip::period() const {
    const double c = 0.373 + 0.023 * breadth / draught - 0.043 * waterline_length / 100;
    return 2 * c * breadth / std::sqrt(std::max(gm, 1e-4));
}

double RollingShip::roll() const {
    const double k = sharp_bilge ? 0.7
                                 : read_table(keel_percentages, factors_k,
                                              100 * bilge_keel_area / (waterline_length * breadth));
    const double r = std::max(0.73 + 0.6 * (kg - draught) / draught, 0.0);
    return 109 * k * read_table(breadths_by_draught, factors_x1, breadth / draught) *
           read_table(block_coefficients, factors_x2, block) *
           std::sqrt(r * read_table(roll_periods, factors_s, period()));
}

std::string RollingShip::beyond_the_tables() const {
    std::string words;
    const auto note = [&](bool is_beyond, const char* name, double value, const char* range) {
        if (is_beyond) {
            words += fmt::format("{}{} is {:.2f}, not {}", words.empty() ? "" : "; ", name, value, range);
        }
    };
    note(breadth / draught >= 3.5, "B/d", breadth / draught, "below 3.5");
    note(kg / draught < 0.7 || kg / draught > 1.5, "KG/d", kg / draught, "from 0.7 to 1.5");
    note(gm > 0 && period() > 20, "the roll period in seconds", period(), "up to 20");
    return words;
}

RollingShip rolling_ship(const Ship& ship, const State& state) {
    const Floated& intact = state.intact();
    const double breadth = ship.hull_plan.width();
    const double draught = std::max(intact.upright.draught(), 1e-3);
    const double length = std::max(intact.upright.waterline_length, 1e-3);
    const RollingShip fluid{breadth,
                            draught,
                            length,
                            intact.total.mass / (sea_water * length * breadth * draught),
                            intact.total.fluid_vcg(),
                            intact.gm(),
                            ship.sharp_bilge,
                            ship.bilge_keel_area};
    RollingShip solid = fluid;
    solid.kg -= state.chosen_free_surface / intact.total.mass;
    solid.gm += state.chosen_free_surface / intact.total.mass;
    return state.chosen_free_surface > 0 && solid.roll() > fluid.roll() ? solid : fluid;
}

Weather weather_on(const Levers& lee, const Levers& windward, double wind_lever, double roll) {
    const ResidualLevers gust(lee, windward, {1.5 * wind_lever});
    Weather weather{wind_lever, ResidualLevers(lee, windward, {wind_lever}).rest(), roll, gust.rest()};
    weather.end_of_b = std::min(gust.end_of_range(weather.gust_heel), 50.0);
    // A ship that rolls past its range to windward gains nothing by that.
    weather.area_a = gust.area(weather.steady_heel - roll, weather.gust_heel, true);
    weather.area_b = gust.area(weather.gust_heel, weather.end_of_b);
    return weather;
}

Weather weather_on(const Ship& ship, const State& state, Side lee) {
    const Floated& intact = state.intact();
    return weather_on(intact.levers(lee), intact.levers(opposite(lee)), wind_lever_of(ship, state),
                      rolling_ship(ship, state).roll());
}

SideArea windage_of(const State& state) {
    const Upright& upright = state.intact().upright;
    return state.exposed + SideArea{upright.wind_area, 0, upright.wind_moment};
}

void judge_weather(const Ship& ship, const State& state, Findings& findings) {
    const Floated& intact = state.intact();
    const double lever = wind_lever_of(ship, state);
    const double roll = rolling_ship(ship, state).roll();
    for (const Side lee : both_sides) {
        add_angle_of_rest(weather_heel, {intact, lee, {lever}},
                          std::min(16.0, 0.8 * intact.to(lee).deck_edge_angle), findings);
        const Weather weather = weather_on(intact.levers(lee), intact.levers(opposite(lee)), lever, roll);
        findings.add(weather_area, weather.area_b, weather.area_a);
    }
}

}  // namespace deckplan::ship
