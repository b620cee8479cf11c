// The steps of a local search over layouts. None leaves a collision behind.
#pragma once

#include <vector>

#include "arrange/refill.hpp"

namespace deckplan::arrange {

class Moves {
  public:
    /// One item at least is not fixed.
    Moves(const Rooms& rooms, WorkingLayout& working, bool decks_fixed);

    /// Makes a random change that is aimed inside `frame`. On false the caller must roll it back.
    bool any(const geometry::Box& frame, search::Random& random);

    /// Moves every item that is not fixed.
    bool shift(geometry::Point by);

    /// The shift that would end trim and heel.
    [[nodiscard]] geometry::Point balancing_shift() const;

  private:
    using Random = search::Random;
    using Box = geometry::Box;

    bool exchange(std::uint32_t item, Random& random);
    bool jump(std::uint32_t item, const Box& frame, Random& random);
    bool slide(std::uint32_t item, const Box& frame, Random& random);
    bool mirror(std::uint32_t item, const Box& frame, Random& random);
    bool refill(std::uint32_t item, const Box& frame, Random& random);
    bool insert(std::uint32_t item, const Box& frame, Random& random);

    [[nodiscard]] std::uint32_t any_deck(std::uint32_t item, Random& random) const;
    [[nodiscard]] std::uint32_t any_rotation(std::uint32_t item, Random& random) const;
    [[nodiscard]] Placement beside(std::uint32_t item, Placement at, std::uint32_t other,
                                   Random& random) const;
    /// Where the item alone would end trim and heel.
    [[nodiscard]] geometry::Point balancing_point(std::uint32_t item) const;
    /// Lifts all of `group_`, and puts each down where `change` moves it.
    template <class Change>
    bool move_group(Change change);

    const Rooms& rooms_;
    const Problem& problem_;
    WorkingLayout& working_;
    bool decks_fixed_;
    Refill refill_;
    std::vector<std::uint32_t> by_size_;  // the items that are not fixed, with like sizes side by side
    std::vector<std::uint32_t> ranks_;    // of each item in that order
    double movable_mass_ = 0;
    std::vector<std::uint32_t> group_;
};

}  // namespace deckplan::arrange
