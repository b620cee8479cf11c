// The start heuristic of Bagazinski and Ahmed: items in random order and rotation are dealt to the decks,
// and lined up in rows that run aft from the forward port corner of the mid-body.
#pragma once

#include <functional>
#include <vector>

#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

class RowHeuristic {
  public:
    explicit RowHeuristic(const EmptyShip& empty_ship);

    /// With an empty `assignment` the decks take turns. A row passes over what is in its way, and items
    /// that no row has room for go to the tightest spot left.
    [[nodiscard]] Layout lay_out(const Assignment& assignment, search::Random& random,
                                 const std::function<bool()>& stop) const;

  private:
    const EmptyShip& empty_ship_;
    std::vector<geometry::Box> mid_bodies_;  // the largest box inside each deck's outline
};

}  // namespace deckplan::arrange
