// Ruin and recreate: empty one or two small windows, and fill them again.
#pragma once

#include <array>
#include <vector>

#include "arrange/evaluation/working_layout.hpp"
#include "arrange/model/empty_ship.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

class Refiller {
  public:
    struct Window {
        std::uint32_t deck;
        geometry::Box box;
    };

    Refiller(const EmptyShip& empty_ship, WorkingLayout& working)
        : empty_ship_(empty_ship), working_(working) {}

    /// Lifts a few of the items in one or two windows. They and `extra`, which are lifted, then go back
    /// into the windows, inside `frame`. False if more than `may_lose` of them find no place.
    bool operator()(std::span<const Window> windows, std::span<const std::uint32_t> extra,
                    const geometry::Box& frame, bool decks_fixed, std::size_t may_lose,
                    search::Random& random);

  private:
    geometry::Box clear(const Window& window);
    void find_space(const Window& window, DeckSpace& space);

    const EmptyShip& empty_ship_;
    WorkingLayout& working_;
    std::vector<std::pair<double, std::uint32_t>> pool_;  // the items to place, by priority
    std::vector<std::pair<double, std::uint32_t>> near_;
    std::array<DeckSpace, 2> spaces_;
};

}  // namespace deckplan::arrange
