// Every rule. The searches, the verdict, the messages and the stage reference all go by this list.
#pragma once

#include <tuple>

#include "arrange/rules/access.hpp"
#include "arrange/rules/allowed_decks.hpp"
#include "arrange/rules/at_boundary.hpp"
#include "arrange/rules/clear_height.hpp"
#include "arrange/rules/deck_load.hpp"
#include "arrange/rules/distance.hpp"
#include "arrange/rules/fill.hpp"
#include "arrange/rules/fixed.hpp"
#include "arrange/rules/host.hpp"
#include "arrange/rules/intersection.hpp"
#include "arrange/rules/keep_out.hpp"
#include "arrange/rules/pattern.hpp"
#include "arrange/rules/protrusion.hpp"
#include "arrange/rules/rotation.hpp"
#include "arrange/rules/service_blocked.hpp"
#include "arrange/rules/service_space.hpp"
#include "arrange/rules/ship_limits.hpp"
#include "arrange/rules/zone.hpp"

namespace deckplan::arrange {

/// An item's faults are reported in this order.
using Rules =
    std::tuple<AllowedDecksRule, DeckLoadRule, RotationRule, FixedRule, ProtrusionRule, KeepOutRule, ZoneRule,
               ClearHeightRule, ServiceSpaceRule, AtBoundaryRule, IntersectionRule, ServiceBlockedRule,
               DistanceRule, PatternRule, AccessRule, FillRule, ShipLimitsRule, HostRule>;

}  // namespace deckplan::arrange
