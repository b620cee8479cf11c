// Making a layout that was drawn earlier fit the problem as it is now.
#pragma once

#include <functional>
#include <optional>

#include "arrange/rooms.hpp"
#include "search/random.hpp"

namespace deckplan::arrange {

/// Where the items stand now; none if that is known only of fixed ones.
std::optional<Draft> present_draft(const Problem& problem);

/// A feasible draft comes back as it is. Otherwise items that have no place, or have lost theirs, go to the
/// nearest free spot, and what is still broken is repaired.
Layout complete(const Rooms& rooms, const Draft& draft, search::Random random,
                const std::function<bool()>& stop);

}  // namespace deckplan::arrange
