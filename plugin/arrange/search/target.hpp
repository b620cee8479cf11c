// Choosing the design that a trial starts from, and the direction in which it searches.
#pragma once

#include <optional>

#include "arrange/search/archive.hpp"
#include "search/control/ledger.hpp"

namespace deckplan::arrange {

struct Target {
    Aim aim;
    const Layout* parent = nullptr;        // in the archive
    std::optional<std::size_t> objective;  // of the goal, if the parent was drawn to improve that one
};

/// Mostly where the front can gain the most hypervolume. `objectives` has how that has gone for each so far.
Target draw_target(const Context& context, const Archive& archive, const search::Ledger& objectives,
                   search::Random& random);

}  // namespace deckplan::arrange
