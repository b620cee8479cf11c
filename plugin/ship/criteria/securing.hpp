// The accelerations and forces on cargo, by Annex 13 of the CSS Code.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

struct SeagoingShip {
    double aft = 0;  // m, where its length starts
    double length = 0;
    double breadth = 0;
    double gm = 0;
    double speed = 0;  // knots
};

SeagoingShip seagoing_ship(const Ship& ship, const Floated& intact);

/// Along the ship, across it and upright.
struct SecuringLoads {
    Vector3 acceleration;  // m/s²; that across has its share of gravity, and the upright one has none
    Vector3 force;         // kN, with wind and sea on deck
};

SecuringLoads securing_loads(const SeagoingShip& ship, const Secured& item);

void judge_securing(const Ship& ship, const State& state, Findings& findings);

}  // namespace deckplan::ship
