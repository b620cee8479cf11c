// The quick calculation that steers a search: from tables and, for plain boxes, in vector instructions.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "arrange/access/way_map.hpp"
#include "arrange/evaluation/layout_sums.hpp"
#include "geometry/collision/box_set.hpp"

namespace deckplan::arrange {

/// Holds scratch memory, so each thread needs its own.
class Evaluator {
  public:
    explicit Evaluator(const Problem& problem);

    /// May stop, without scores, once the violation passes `hopeless`.
    search::Violation evaluate(std::span<const Placement> layout, double hopeless, Scores& scores);

    /// Only that every item stands well, and that none collide.
    search::Violation check_places(std::span<const Placement> layout, double hopeless);

  private:
    /// Which item an entry of `boxes_` belongs to.
    struct Slot {
        std::array<double, 2> half_sides;  // m: along x when it is not turned, and when it is
        std::size_t item;
    };

    search::Violation check_shapes(std::span<const Placement> layout, double hopeless);
    void sort_by_deck(std::span<const Placement> layout);
    void place_boxes(std::span<const Placement> layout, std::size_t first, std::size_t end);

    const Problem& problem_;
    Assignment sorted_for_;                 // the order of `boxes_` holds until an item changes its deck
    geometry::BoxSet boxes_;                // deck by deck
    std::vector<Slot> slots_;               // in the same order
    std::vector<std::uint32_t> deck_ends_;  // in `boxes_`
    LayoutSums sums_;
    std::optional<WayMap> ways_;
};

}  // namespace deckplan::arrange
