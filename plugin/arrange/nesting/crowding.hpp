// Items that may overlap, and how badly one more would collide with them.
#pragma once

#include "arrange/model/empty_ship.hpp"

namespace deckplan::arrange {

/// The problem has shapes.
class Crowding {
  public:
    explicit Crowding(const EmptyShip& empty_ship);

    [[nodiscard]] const EmptyShip& empty_ship() const { return empty_ship_; }

    /// The id of all that is no item: edges, keep-outs, zones and ceilings.
    [[nodiscard]] std::uint32_t ship_id() const { return static_cast<std::uint32_t>(entries_.size()); }

    /// Costs next to nothing if the item is there already.
    void put(std::uint32_t item, const Placement& at);
    void lift(std::uint32_t item);

    /// The one that the item has, or last had.
    [[nodiscard]] const Stance& stance_of(std::uint32_t item) const { return *entries_[item].stance; }

    /// One of the item's own, or else `spare` turned to that rotation.
    [[nodiscard]] const Stance& stance_at(std::uint32_t item, double rotation, Stance& spare) const;

    /// The weighted badness of a lifted item in a place, where zero means that it is clear. It may stop once
    /// that has passed `enough`.
    float cost(std::uint32_t item, const Stance& stance, geometry::Point at, std::uint32_t deck, float enough,
               std::vector<geometry::Hit>* hits = nullptr);

    /// How often `cost` has been called.
    [[nodiscard]] std::int64_t probes() const { return probes_; }

    std::vector<float> weights;  // by id, for the item that is probed

  private:
    struct Entry {
        std::optional<Placement> at;  // none while it is lifted
        std::uint32_t slot = 0;
        const Stance* stance = nullptr;
        Stance own;  // for a rotation that is none of the usual ones
    };

    const EmptyShip& empty_ship_;
    const Bodies& bodies_;
    std::vector<Entry> entries_;
    std::vector<geometry::Crowd> decks_;
    std::vector<std::vector<std::uint32_t>> free_slots_;
    std::int64_t probes_ = 0;
    std::size_t suspect_ = 0;
};

}  // namespace deckplan::arrange
