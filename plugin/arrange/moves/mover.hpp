// Drawing moves from their list, and counting how each fares.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "arrange/moves/move.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {

/// In the order of the list.
std::vector<std::string_view> move_names();

/// None of its moves leaves a collision behind.
class Mover {
  public:
    /// One item at least is not fixed. It adds to `counts`, which it gives an entry for each move.
    Mover(const EmptyShip& empty_ship, WorkingLayout& working, bool decks_fixed,
          std::vector<search::MoveCount>& counts);

    /// Makes a random change that is aimed inside `frame`. On false the caller must undo it.
    bool try_any(const geometry::Box& frame, search::Random& random);

    /// Likewise: shifts all items as far as ends trim, or heel, for an `axis` of (1, 0) or (0, 1).
    bool try_balancing(geometry::Point axis);

    void keep();
    void undo();

  private:
    bool counted(std::size_t move, bool was_possible);

    MoveContext context_;
    std::vector<search::MoveCount>& counts_;
    std::vector<double> thresholds_;
    std::optional<std::size_t> pending_;  // the move that is neither kept nor undone
};

}  // namespace deckplan::arrange
