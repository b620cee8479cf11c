// The limits that every ship can have, as findings. They agree with the checks in model/limits.hpp.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// GM, heel, the IS Code, trim, draughts, openings and radii.
void judge_still_water(const Ship& ship, const State& state, Findings& findings);

/// The loads are at the stations of `permissible`.
void judge_girder(const Limits& limits, const Permissible& permissible, const GirderLoads& loads,
                  Findings& findings);

}  // namespace deckplan::ship
