// A layout under local search. A change costs what its items' decks hold, not what the ship holds.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arrange/access/way_map.hpp"
#include "arrange/evaluation/layout_sums.hpp"
#include "geometry/collision/box_set.hpp"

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

    explicit WorkingLayout(const Problem& problem, double max_fill = geometry::infinity);

    /// Lifts the items that are left out, that do not stand well, or that collide with an earlier or a fixed
    /// one.
    void reset(const PartialLayout& partial);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const LayoutSums& sums() const { return sums_; }
    [[nodiscard]] const Occupants& on(std::size_t deck) const { return decks_[deck]; }
    [[nodiscard]] std::span<const std::uint32_t> lifted() const { return lifted_; }
    [[nodiscard]] bool is_down(std::size_t item) const { return down_[item] != 0; }
    [[nodiscard]] geometry::Box bounds(std::size_t item) const {
        return problem_.items[item].bounds(layout_[item]);
    }

    /// The box around the items that are down.
    geometry::Box extent();

    /// The m² of footprint that lie outside the target; zero until one is set.
    [[nodiscard]] double overflow() const { return overflow_; }
    void set_target(const geometry::Box& target);

    /// An item of a pattern takes the others with it, here and when it is put down.
    void lift(std::uint32_t item);
    /// Puts a lifted item down, if it fits there.
    bool put(std::uint32_t item, const Placement& at);

    /// Likewise, and lifts up to `most` items that are in its way.
    bool push_in(std::uint32_t item, const Placement& at, std::size_t most);

    /// Makes the changes so far final. A debug build now and then calls `compare_with_fresh` here.
    void commit();
    /// Undoes those since.
    void roll_back();

    /// All but access, which takes far longer, and so is asked only of a step that is otherwise good enough.
    search::Violation judge(bool with_moment, Scores& scores);
    search::Violation judge_access();

    /// The items that had no good way to them at the last commit that followed `judge_access`.
    [[nodiscard]] std::span<const std::uint32_t> cut_off() const { return cut_off_; }

    void score(const OptionalObjectives& optional, Scores& scores);

    /// Brings a copy up to date, at the cost of what has changed. It is the same copy since the last reset.
    void copy_changes_to(Layout& copy);

    /// Throws std::logic_error unless all that is kept equals what a fresh calculation gives.
    void compare_with_fresh() const;

  private:
    struct Change {
        std::uint32_t item;
        std::optional<Placement> put_from;  // none: it was lifted
    };

    /// Kept until an item that they depend on moves.
    struct DeckFacts {
        std::optional<geometry::Box> extent;
        std::optional<double> largest_free;  // m²
    };
    struct RelationFacts {
        std::optional<search::Violation> violation;
        std::optional<double> distance;
    };

    /// An item that is down and in the way; `nothing` if none is.
    [[nodiscard]] std::size_t obstacle(std::uint32_t item, const Placement& at) const;
    bool put_one(std::uint32_t item, const Placement& at, std::size_t& may_lift);
    [[nodiscard]] double outside_target(std::size_t item) const;
    double largest_free(const FreeRectangles& rectangles);
    void roll_back_to(std::size_t changes);
    void take_up(std::uint32_t item);
    void set_down(std::uint32_t item);
    void move_mass(std::uint32_t item, const Placement& to);

    const Problem& problem_;
    Layout layout_;
    LayoutSums sums_;
    std::vector<Occupants> decks_;
    std::vector<std::uint32_t> lifted_;
    std::vector<std::uint8_t> down_;
    std::vector<std::uint32_t> slots_;      // where each item is, among its deck's or the lifted ones
    std::vector<geometry::Box> envelopes_;  // of the items that are down, if there are shapes
    bool is_resetting_ = false;
    double routing_ = 0;
    std::optional<WayMap> ways_;
    bool has_judged_access_ = false;  // in this step
    std::vector<std::uint32_t> cut_off_;
    std::vector<Placement> places_;  // scratch
    std::vector<Change> journal_;
    std::uint32_t commits_ = 0;

    std::vector<std::uint32_t> changed_;  // since the last copy
    std::vector<std::uint8_t> is_changed_;
    std::optional<geometry::Box> target_;
    double overflow_ = 0;

    std::vector<DeckFacts> facts_;
    std::vector<DeckFacts> committed_facts_;
    std::vector<RelationFacts> relations_;
    std::vector<geometry::Box> taken_;  // scratch
};

}  // namespace deckplan::arrange
