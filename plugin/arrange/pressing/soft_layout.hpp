// A layout of boxes that may overlap and break their distances, but always stand well on their decks.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arrange/pressing/ties.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

/// An item's strain is the sum of its overlaps and of the tensions in its ties.
class SoftLayout {
  public:
    struct Settled {
        Seat seat;
        std::int32_t overlap;
    };

    /// No movable item is seated until it is put somewhere.
    SoftLayout(const BoxModel& model, const Layout& layout);

    [[nodiscard]] const BoxModel& model() const { return model_; }
    [[nodiscard]] const Ties& ties() const { return ties_; }
    [[nodiscard]] std::span<const Seat> seats() const { return seats_; }
    [[nodiscard]] std::span<const std::uint32_t> strained() const { return strained_; }
    [[nodiscard]] std::int64_t strain(std::size_t item) const { return strains_[item]; }
    [[nodiscard]] std::int64_t total_strain() const;
    [[nodiscard]] bool is_seated(std::size_t item) const { return slots_[item] != no_slot; }
    /// Around all items.
    [[nodiscard]] GridBox extent() const;
    void copy_to(Layout& layout) const;

    /// The place with the least overlap, among those within `reach` of `wanted` where the item touches a
    /// neighbour or a wall. If the deck has no room there, it looks in the nearest room that it has.
    std::optional<Settled> settle(std::uint32_t item, const Seat& wanted, std::int32_t reach,
                                  search::Random& random);

    /// Of the item's ties, if it sat there.
    [[nodiscard]] std::int64_t tension(std::uint32_t item, const Seat& seat) const;

    /// Makes `settle` see `box` in place of a seated item, until `unmask`.
    void mask(std::uint32_t item, const GridBox& box, std::int32_t clearance = 0) {
        decks_[seats_[item].deck].boxes.set(slots_[item], box, clearance);
    }
    void unmask(std::uint32_t item) { mask(item, seats_[item].box, model_.pieces[item].clearance); }

    void put(std::uint32_t item, const Seat& seat);

    /// An item within `reach` of this one, which may be itself.
    std::uint32_t any_neighbour(std::uint32_t item, std::int32_t reach, search::Random& random);

    /// See `Ties::shorten`.
    bool shorten_ties(const Layout& layout);

    /// What `settle` keeps items in.
    GridBox frame;

  private:
    static constexpr std::uint32_t no_slot = ~0U;

    struct Deck {
        geometry::GridBoxes boxes;
        std::vector<std::uint32_t> items;
    };

    void add_strain(std::uint32_t item, std::int64_t amount);
    void add_overlaps(std::uint32_t item, int sign);
    void add_tensions(std::uint32_t item, int sign);

    const BoxModel& model_;
    Ties ties_;
    std::vector<Seat> seats_;
    std::vector<std::uint32_t> slots_;  // where each item is on its deck
    std::vector<Deck> decks_;
    std::vector<std::int64_t> strains_;
    std::vector<std::uint32_t> strained_;     // the movable items that have some
    std::vector<std::uint32_t> strained_at_;  // where each is in that list
    std::vector<std::uint32_t> near_;         // scratch
    std::vector<GridBox> barred_;             // scratch
};

}  // namespace deckplan::arrange
