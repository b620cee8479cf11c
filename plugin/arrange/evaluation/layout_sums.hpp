// The sums over a layout's items from which its scores and the ship's limits follow, by table.
#pragma once

#include <optional>
#include <vector>

#include "arrange/evaluation/checks.hpp"
#include "arrange/evaluation/full_limits.hpp"
#include "arrange/objectives/scoring.hpp"

namespace deckplan::arrange {

class LayoutSums {
  public:
    /// `max_fill` is the share of a deck's usable area that may be covered.
    explicit LayoutSums(const Problem& problem, double max_fill = geometry::infinity);

    void clear();

    /// A `sign` of −1 takes the item off again.
    void add(std::size_t index, const Placement& at, double sign = 1) {
        const Item& item = problem_.items[index];
        all_.add(sign * item.mass, item, item.outline(at), problem_.ship.decks[at.deck].z + item.vcg);
        footprint_on_deck_[at.deck] += sign * item.area();
        if (item.present) {
            relocation_ += sign * item.mass * distance_moved(problem_, index, at);
        }
        if (full_ || !by_condition_.empty()) {
            add_to_conditions(index, at, sign);
        }
    }

    [[nodiscard]] std::span<const double> footprint_on_deck() const { return footprint_on_deck_; }
    [[nodiscard]] double relocation() const { return relocation_; }

    /// The moments, in t·m, that moving items must cancel to end trim and heel; the mean of all conditions.
    [[nodiscard]] geometry::Point imbalance() const;

    /// Sets the scores that follow from masses and areas, and adds the ship's limits to `violation`.
    /// Without `with_moment` it may leave out the bending moment. `extent` is the box around the items.
    void judge(const geometry::Box& extent, bool with_moment, Scores& scores, search::Violation& violation);

    /// But for rounding.
    [[nodiscard]] bool agrees_with(const LayoutSums& fresh) const;

  private:
    void add_to_conditions(std::size_t index, const Placement& at, double sign);
    ConditionTotals judge_by_trim_table(const Loading& loading, MassSums& sums,
                                        const ship::GirderLoads* loads, search::Violation& violation) const;

    const Problem& problem_;
    double max_fill_;
    double relocation_ = 0;  // t·m
    MassSums all_;
    std::vector<MassSums> by_condition_;  // empty unless the items' masses vary
    std::vector<double> footprint_on_deck_;
    std::optional<FullLimits> full_;
};

}  // namespace deckplan::arrange
