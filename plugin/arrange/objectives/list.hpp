// Every objective. The searches, the verdict, the parameters and the stage reference all go by this list.
#pragma once

#include <tuple>

#include "arrange/objectives/ballast.hpp"
#include "arrange/objectives/bending_moment.hpp"
#include "arrange/objectives/bounding_box.hpp"
#include "arrange/objectives/deck_balance.hpp"
#include "arrange/objectives/free_rectangle_loss.hpp"
#include "arrange/objectives/lcg_offset.hpp"
#include "arrange/objectives/pitch_radius.hpp"
#include "arrange/objectives/related_distance.hpp"
#include "arrange/objectives/relocation.hpp"
#include "arrange/objectives/roll_radius.hpp"
#include "arrange/objectives/routing.hpp"
#include "arrange/objectives/tcg.hpp"
#include "arrange/objectives/used_length.hpp"
#include "arrange/objectives/vcg.hpp"
#include "arrange/objectives/yaw_radius.hpp"

namespace deckplan::arrange {

/// In the order of the enumeration `Objective`.
using Objectives =
    std::tuple<VcgObjective, DeckBalanceObjective, TcgObjective, LcgOffsetObjective, BendingMomentObjective,
               BoundingBoxObjective, RelocationObjective, RelatedDistanceObjective,
               FreeRectangleLossObjective, RollRadiusObjective, PitchRadiusObjective, YawRadiusObjective,
               UsedLengthObjective, RoutingObjective, BallastObjective>;

}  // namespace deckplan::arrange
