// A criterion that the user states.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// With the heeling lever to each side in turn.
void judge_own_criterion(const OwnCriterion& criterion, const Floated& intact, Findings& findings);

}  // namespace deckplan::ship
