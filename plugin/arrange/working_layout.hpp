// A layout under local search. A change costs what its items' decks hold, not what the ship holds.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arrange/tally.hpp"
#include "geometry/box_set.hpp"

namespace deckplan::arrange {

/// Items that are down never collide, and all stand well. One that has no place is lifted: it takes no
/// space and counts as a violation, but its mass stays where it last was.
class WorkingLayout {
  public:
    /// The items that are down on one deck, in no order.
    struct Occupants {
        std::vector<std::uint32_t> items;
        geometry::BoxSet boxes;
    };

    explicit WorkingLayout(const Problem& problem);

    /// Lifts the items that do not stand well, or that collide with an earlier or a fixed one.
    void reset(const Layout& layout);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const Tally& tally() const { return tally_; }
    [[nodiscard]] const Occupants& on(std::size_t deck) const { return decks_[deck]; }
    [[nodiscard]] std::span<const std::uint32_t> lifted() const { return lifted_; }
    [[nodiscard]] bool is_down(std::size_t item) const { return down_[item] != 0; }
    [[nodiscard]] geometry::Box footprint(std::size_t item) const {
        return problem_.items[item].footprint(layout_[item]);
    }

    /// The box around the items that are down.
    geometry::Box extent();

    void lift(std::uint32_t item);
    /// Puts a lifted item down, if it fits there.
    bool put(std::uint32_t item, const Placement& at);

    /// Makes the changes so far final.
    void commit() { journal_.clear(); }
    /// Undoes those since.
    void roll_back();

    search::Violation judge(bool with_moment, Scores& scores);

  private:
    struct Change {
        std::uint32_t item;
        std::optional<Placement> put_from;  // none: it was lifted
    };

    void take_up(std::uint32_t item);
    void set_down(std::uint32_t item);
    void move_mass(std::uint32_t item, const Placement& to);

    const Problem& problem_;
    Layout layout_;
    Tally tally_;
    std::vector<Occupants> decks_;
    std::vector<std::uint32_t> lifted_;
    std::vector<std::uint8_t> down_;
    std::vector<std::uint32_t> slots_;  // where each item is, among its deck's or the lifted ones
    std::vector<Change> journal_;

    // Kept until an item that they depend on moves.
    std::vector<std::optional<geometry::Box>> extents_;
    std::vector<std::optional<search::Violation>> relations_;
};

}  // namespace deckplan::arrange
