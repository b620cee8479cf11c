// The data of the report's view of a ferry.
#pragma once

#include "deckplan/tree.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::present {

void add_ferry(const Tree& stage, const geometry::Poll& poll, Tree& view);

}  // namespace deckplan::present
