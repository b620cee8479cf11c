// The data of the report's view of an arrangement.
#pragma once

#include "deckplan/tree.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::present {

void add_arrangement(const Tree& stage, const geometry::Poll& poll, Tree& view);

}  // namespace deckplan::present
