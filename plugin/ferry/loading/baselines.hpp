// Two simple ways to load that respect the queues. With both, each arrival joins the shortest queue.
#pragma once

#include "ferry/loading/boarding.hpp"

namespace deckplan::ferry {

/// Always the largest queue front that fits, at the farthest place that it can reach; to port on a tie.
void load_bottom_left(Loading& loading);

/// Today's practice: equal columns as wide as the widest vehicle, first come first served.
void load_in_columns(Loading& loading);

}  // namespace deckplan::ferry
