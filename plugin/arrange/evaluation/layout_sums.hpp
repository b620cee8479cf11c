// The sums over a layout's items from which its scores and the ship's limits follow, by table.
#pragma once

#include <optional>
#include <vector>

#include "arrange/evaluation/checks.hpp"
#include "arrange/objectives/scoring.hpp"
#include "ship/afloat/load_curve.hpp"

namespace deckplan::arrange {

class LayoutSums {
  public:
    /// `max_fill` is the share of a deck's usable area that may be covered.
    explicit LayoutSums(const Problem& problem, double max_fill = geometry::infinity);

    void clear();

    /// A `sign` of −1 takes the item off again.
    void add(std::size_t index, const Placement& at, double sign = 1) {
        const Item& item = problem_.items[index];
        const Outline outline = item.outline(at);
        const double z = problem_.ship.decks[at.deck].z + item.vcg;
        const auto [x, y] = outline.centre_of_gravity();
        const geometry::Spread spread = outline.spread(item.solid_height());
        moved_.add(sign * item.mass, x, y, z);
        inertia_.add(sign * item.mass, {x, y, z}, spread);
        footprint_on_deck_[at.deck] += sign * item.area();
        if (item.present) {
            relocation_ += sign * item.mass * distance_moved(problem_, index, at);
        }
        if (curve_ && item.shape.form) {
            // An even load with the same centre and the same spread stands in for the shape.
            const double half = std::sqrt(3 * spread.xx);
            curve_->add(x - half, x + half, sign * item.mass);
        } else if (curve_) {
            curve_->add(outline.bounds().x0, outline.bounds().x1, sign * item.mass);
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
    const Problem& problem_;
    double max_fill_;
    double relocation_ = 0;  // t·m
    ship::MassProperties moved_;
    geometry::Inertia inertia_;
    std::vector<double> footprint_on_deck_;
    std::optional<ship::LoadCurve> curve_;
};

}  // namespace deckplan::arrange
