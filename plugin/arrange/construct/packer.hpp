// Building a layout one item at a time, each in a spot that is still free.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "arrange/model/empty_ship.hpp"

namespace deckplan::arrange {

class Packer {
  public:
    /// The fixed items are in place. Once it is told to stop, it finds no more spots.
    Packer(const EmptyShip& empty_ship, const std::function<bool()>& stop);

    /// The cheapest placement on the deck. `choose(Spot)` gives a point of the spot and its cost.
    template <class Choose>
    [[nodiscard]] std::optional<Placement> best_on(std::uint32_t deck, std::size_t item,
                                                   Choose choose) const {
        std::optional<Placement> best;
        double least_cost = geometry::infinity;
        empty_ship_.for_each_spot(spaces_[deck], item, deck, [&](const Spot& spot) {
            const auto [point, cost] = choose(spot);
            if (cost < least_cost) {
                least_cost = cost;
                best = {point.x, point.y, deck, spot.rotation};
            }
        });
        return best;
    }

    void place(std::size_t item, const Placement& at);

    /// Places the item on `deck` or, if that is full and `any_deck` allows, on the nearest that is not.
    /// With no spot at all it goes to the middle of `deck`, whatever is there.
    template <class Choose>
    void place_near(std::size_t item, std::uint32_t deck, bool any_deck, Choose choose) {
        if (stop_()) {
            dump(item, deck);
            return;
        }
        auto at = best_on(deck, item, choose);
        if (!at && any_deck) {
            for (const std::uint32_t other : decks_from(deck, item)) {
                if (at = best_on(other, item, choose); at) {
                    break;
                }
            }
        }
        at ? place(item, *at) : dump(item, deck);
    }

    [[nodiscard]] const Layout& layout() const { return layout_; }

  private:
    /// The item's other decks, the nearest in height first.
    [[nodiscard]] std::vector<std::uint32_t> decks_from(std::uint32_t deck, std::size_t item) const;
    void dump(std::size_t item, std::uint32_t deck);

    const EmptyShip& empty_ship_;
    const std::function<bool()>& stop_;
    std::vector<DeckSpace> spaces_;
    Layout layout_;
};

/// Each item where it stands now, if that is known.
Layout present_layout(const Problem& problem);

/// The items that are not fixed, in input order.
std::vector<std::size_t> movable_items(const Problem& problem);

}  // namespace deckplan::arrange
