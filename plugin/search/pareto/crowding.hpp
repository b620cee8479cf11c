#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/pareto/sorting.hpp"

namespace deckplan::search {

/// Crowding distance: the gap between a point's two neighbours in its front, as a share of the front's
/// range, summed over the objectives. It keeps its memory between calls.
class Crowding {
  public:
    /// Writes `distances` for the points that `orders` list, whose `ranks` are below `fronts`. A front's
    /// ends get infinity, as does all of a front of one or two. An objective with no range adds nothing.
    void measure(std::span<const Order> orders, std::span<const std::uint32_t> ranks, std::size_t fronts,
                 std::span<double> distances);

  private:
    std::vector<std::size_t> starts_;  // of each front in `grouped_`
    std::vector<std::size_t> cursors_;
    Order grouped_;
};

}  // namespace deckplan::search
