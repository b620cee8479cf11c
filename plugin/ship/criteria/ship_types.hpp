// The criteria of the IS Code 2008 for passenger ships, offshore supply vessels and lifting.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// Part A, 3.1: crowding and turning. The moment is in t·m.
void judge_passenger_ship(const Ship& ship, const Floated& intact, double crowding_moment,
                          Findings& findings);

/// Part B, 2.4.
void judge_supply_vessel(const Ship& ship, const Floated& intact, Findings& findings);

/// The share of a stack of pipes that water fills on a supply vessel with this freeboard amidships.
double share_trapped_in_pipes(double freeboard, double length);

/// Part B, 2.9, by its alternative method. `loaded` has the load on the hook, and neither has the
/// counter-ballast.
void judge_lift(const Lift& lift, const Floated& intact, const Floated& loaded, Findings& findings);

}  // namespace deckplan::ship
