#pragma once

#include <vector>

#include "arrange/model/objective.hpp"
#include "geometry/shapes/box.hpp"

namespace deckplan::arrange {

/// What a search may change, and what it is for.
struct Goal {
    std::vector<Objective> objectives;  // those that decide dominance
    bool decks_fixed = false;
    double max_fill = geometry::infinity;  // the share of a deck's usable area that may be covered
};

}  // namespace deckplan::arrange
