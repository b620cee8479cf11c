// Making a layout that was drawn earlier fit the problem as it is now.
#pragma once

#include <functional>
#include <optional>

#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

/// Where the items stand now; none if that is known only of fixed ones.
std::optional<PartialLayout> present_partial_layout(const Problem& problem);

/// A feasible partial layout comes back as it is. Otherwise items that have no place, or have lost theirs, go
/// to the nearest free spot, and what is still broken is repaired.
Layout complete(const EmptyShip& empty_ship, const PartialLayout& partial, search::Random random,
                const std::function<bool()>& stop);

}  // namespace deckplan::arrange
