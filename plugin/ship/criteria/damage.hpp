// How a ship floats after damage.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// Angles are in degrees towards one side.
struct FinalWaterline {
    double heel = 0;
    double range = 0;       // of positive GZ beyond that, until the ship floods
    double largest_gz = 0;  // m, in that range
    double freeboard = 0;   // m, of the deck edge
};

FinalWaterline final_waterline(const Floated& damaged, Side side);

/// The value at an angle towards `side`, which may be negative, of what a case has for each step of heel.
double at_heel(const Floated& floated, std::vector<double> Heeled::*curve, Side side, double angle);

void judge_damage(const Ship& ship, std::string_view name, const Floated& damaged, Findings& findings);

}  // namespace deckplan::ship
