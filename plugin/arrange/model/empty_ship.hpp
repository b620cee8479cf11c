// Where each item could stand on the empty ship, and on one that is filling up.
#pragma once

#include <cstdint>
#include <vector>

#include <memory>
#include "arrange/model/bodies.hpp"
#include "arrange/model/problem.hpp"
#include "geometry/free_space/free_space.hpp"

namespace deckplan::arrange {

/// Somewhere that an item fits.
struct Spot {
    geometry::Box centres;  // it may stand with its origin anywhere in here
    double rotation;
};

/// The box that stands in for an item wherever boxes are packed, when it is not turned and when it is.
struct Envelopes {
    std::array<geometry::Box, 2> boxes;  // around its origin
    std::array<double, 2> rotations;
    bool differ;  // turning it swaps two sides that are not alike
};

/// The free space of one deck. As two items keep the larger of their clearances, it is held once for
/// each clearance.
using DeckSpace = std::vector<geometry::FreeSpace>;

/// The decks with only the fixed items on them.
class EmptyShip {
  public:
    explicit EmptyShip(const Problem& problem);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const std::vector<DeckSpace>& empty_decks() const { return empty_decks_; }

    /// Only if the problem has shapes.
    [[nodiscard]] const Bodies& bodies() const { return *bodies_; }

    /// The decks on which the item has a spot; for a fixed item, its own.
    [[nodiscard]] const std::vector<std::uint32_t>& decks_for(std::size_t item) const {
        return decks_for_[item];
    }

    /// The box around where the item may stand on the deck.
    [[nodiscard]] const geometry::Box& range(std::size_t item, std::size_t deck) const {
        return confines_of(item, deck).bounds;
    }

    /// What headroom and a zone leave of the deck: the item's footprint must lie in one of these.
    [[nodiscard]] std::span<const geometry::Box> confines(std::size_t item, std::size_t deck) const {
        return confines_of(item, deck).rectangles;
    }

    [[nodiscard]] const Envelopes& envelopes(std::size_t item) const { return envelopes_[item]; }

    /// One for each entry of a `DeckSpace`.
    [[nodiscard]] std::span<const double> clearances() const { return clearances_; }
    [[nodiscard]] std::size_t class_of(std::size_t item) const { return class_of_[item]; }
    [[nodiscard]] double widest_clearance() const { return clearances_.back(); }

    /// Makes `space` the part of the empty deck in `window`.
    void cut_to(std::size_t deck, const geometry::Box& window, DeckSpace& space) const;

    /// The same, good for `items` only.
    template <class Items>
    void cut_to(std::size_t deck, const geometry::Box& window, const Items& items, DeckSpace& space) const {
        space.resize(clearances_.size());
        for (std::size_t k = 0; k < space.size(); ++k) {
            double least_side = geometry::infinity;
            for (const std::size_t item : items) {
                if (class_of_[item] == k) {
                    least_side = std::min(
                        {least_side, problem_.items[item].shape.length, problem_.items[item].shape.width});
                }
            }
            space[k].assign(empty_decks_[deck][k], window, least_side);
        }
    }

    void occupy(DeckSpace& space, std::size_t item, const Placement& at) const;

    /// Calls `visit(Spot)`. With `slack` (m) the item counts as that much smaller on every side.
    template <class Visit>
    void for_each_spot(const DeckSpace& space, std::size_t index, std::size_t deck, Visit visit,
                       double slack = 0) const {
        if (problem_.site(index, deck).exclusion != Exclusion::none) {
            return;
        }
        const auto try_size = [&](const geometry::Box& room, const geometry::Box& own, double rotation) {
            const double spare_x = room.length() - own.length() + 2 * slack;
            const double spare_y = room.width() - own.width() + 2 * slack;
            if (std::min(spare_x, spare_y) > -geometry::touch / 2) {
                visit(Spot{geometry::Box::around(room.centre() - own.centre(), std::max(spare_x, 0.0),
                                                 std::max(spare_y, 0.0)),
                           rotation});
            }
        };
        const Envelopes& own = envelopes_[index];
        const auto allowed = confines(index, deck);
        for (const geometry::Box& room : space[class_of_[index]].rectangles()) {
            for (const geometry::Box& confine : allowed) {
                const geometry::Box both = room.cut_to(confine);
                try_size(both, own.boxes[0], own.rotations[0]);
                if (own.differ) {
                    try_size(both, own.boxes[1], own.rotations[1]);
                }
            }
        }
    }

  private:
    struct Confines {
        std::vector<geometry::Box> rectangles;
        geometry::Box bounds;
    };

    [[nodiscard]] const Confines& confines_of(std::size_t item, std::size_t deck) const {
        return confines_[confines_of_[item * empty_decks_.size() + deck]];
    }

    void classify_clearances();
    void lay_out(double step);
    void find_decks_for_shape(std::size_t index);
    [[nodiscard]] bool find_decks(double step);

    const Problem& problem_;
    std::unique_ptr<const Bodies> bodies_;
    double least_side_ = geometry::infinity;
    std::vector<double> clearances_;     // ascending
    std::vector<std::size_t> class_of_;  // for each item, the least of them that is enough
    std::vector<Envelopes> envelopes_;
    std::vector<DeckSpace> empty_decks_;
    std::vector<Confines> confines_;
    std::vector<std::size_t> confines_of_;  // [item, deck]
    std::vector<std::vector<std::uint32_t>> decks_for_;
};

}  // namespace deckplan::arrange
