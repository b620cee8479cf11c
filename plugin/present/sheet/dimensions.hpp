// The chains of dimensions beside a plan.
#pragma once

#include "present/sheet/views.hpp"

namespace deckplan::present {

/// Over the plan: from end to end of its deck, by way of the walls that run across it. At its right: from
/// side to side, by way of the centreline. `window` is where the plan's own lies on the paper.
Marks dimensions_of(const ViewContent& plan, const geometry::Box& window, double per_metre);

}  // namespace deckplan::present
