// Every move of the local search.
#pragma once

#include <tuple>

#include "arrange/moves/draw_near.hpp"
#include "arrange/moves/exchange.hpp"
#include "arrange/moves/insert.hpp"
#include "arrange/moves/jump.hpp"
#include "arrange/moves/mirror.hpp"
#include "arrange/moves/nestle.hpp"
#include "arrange/moves/open_way.hpp"
#include "arrange/moves/push_in.hpp"
#include "arrange/moves/refill.hpp"
#include "arrange/moves/shift.hpp"
#include "arrange/moves/slide.hpp"
#include "arrange/moves/to_wall.hpp"
#include "arrange/moves/turn.hpp"

namespace deckplan::arrange {

using Moves = std::tuple<ExchangeMove, JumpMove, SlideMove, MirrorMove, RefillMove, InsertMove, ShiftMove,
                         NestleMove, TurnMove, ToWallMove, PushInMove, OpenWayMove, DrawNearMove>;

}  // namespace deckplan::arrange
