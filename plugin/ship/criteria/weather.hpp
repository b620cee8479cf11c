// The severe wind and rolling criterion of the IS Code 2008 (part A, 2.3).
#pragma once

#include <string>

#include "ship/criteria/residual_levers.hpp"

namespace deckplan::ship {

/// What the angle of roll follows from. Lengths are in m.
struct RollingShip {
    double breadth = 0;
    double draught = 0;
    double waterline_length = 0;
    double block = 0;
    double kg = 0;  // this and GM have the free-surface correction
    double gm = 0;
    bool sharp_bilge = false;
    double bilge_keel_area = 0;  // m²

    /// s.
    [[nodiscard]] double period() const;
    /// Degrees.
    [[nodiscard]] double roll() const;
    /// What of it lies outside the ships that the Code's tables come from; empty if nothing does.
    [[nodiscard]] std::string beyond_the_tables() const;
};

/// A free surface can lessen the roll by the Code's formula, even if its tank holds only a trace. Ballast
/// must not be chosen for that, so its free surface counts only where it widens the roll.
RollingShip rolling_ship(const Ship& ship, const State& state);

/// With the wind from one side. Angles are in degrees towards the lee.
struct Weather {
    double wind_lever = 0;  // m, of the steady wind
    double steady_heel = 0;
    double roll = 0;
    double gust_heel = 0;
    double end_of_b = 0;
    double area_a = 0;  // m·rad
    double area_b = 0;
};

Weather weather_on(const Levers& lee, const Levers& windward, double wind_lever, double roll);
Weather weather_on(const Ship& ship, const State& state, Side lee);

/// The side area above the water, with the items.
SideArea windage_of(const State& state);

void judge_weather(const Ship& ship, const State& state, Findings& findings);

}  // namespace deckplan::ship
