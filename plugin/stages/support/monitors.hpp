// A stage's call as a search sees it: progress, cancellation and checkpoints.
#pragma once

#include "deckplan/stage.hpp"
#include "geometry/shapes/poll.hpp"
#include "search/control/monitor.hpp"

namespace deckplan::stages {

/// With its checkpoints, and the state that the call resumes from. It refers to `call`. Throws BadInput if
/// that state is not one that this version wrote.
search::Monitor monitor_for(const Call& call, bool has_front = true);

/// For work that has no best so far: throws Cancelled once the call is, and its grace is over.
geometry::Poll stop_if_cancelled(const Call& call);

}  // namespace deckplan::stages
