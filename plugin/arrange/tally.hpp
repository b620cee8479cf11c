// The sums over a layout's items from which its scores and the ship's limits follow, by table.
#pragma once

#include <optional>
#include <vector>

#include "arrange/optional_objectives.hpp"
#include "arrange/rules.hpp"
#include "ship/load_curve.hpp"

namespace deckplan::arrange {

class Tally {
  public:
    /// `max_fill` is the share of a deck's usable area that may be covered.
    explicit Tally(const Problem& problem, double max_fill = geometry::infinity);

    void clear();

    /// A `sign` of −1 takes the item off again.
    void add(std::size_t index, const Placement& at, double sign = 1) {
        const Item& item = problem_.items[index];
        const geometry::Box box = item.footprint(at);
        const double z = problem_.ship.decks[at.deck].z + item.vcg;
        moved_.add(sign * item.mass, at.x, at.y, z);
        inertia_.add(sign * item.mass, {at.x, at.y, z},
                     geometry::Spread::of_box(box.length(), box.width(), item.solid_height()));
        footprint_on_deck_[at.deck] += sign * item.area();
        if (item.present) {
            relocation_ += sign * item.mass * distance_moved(problem_, index, at);
        }
        if (curve_) {
            curve_->add(box.x0, box.x1, sign * item.mass);
        }
    }

    [[nodiscard]] std::span<const double> footprint_on_deck() const { return footprint_on_deck_; }
    [[nodiscard]] double relocation() const { return relocation_; }

    /// The moments, in t·m, that moving items must cancel to end trim and heel; the mean of all conditions.
    [[nodiscard]] geometry::Point imbalance() const;

    /// Sets the scores that follow from masses and areas, and adds the ship's limits to `violation`.
    /// Without `with_moment` it may leave out the bending moment.
    void judge(bool with_moment, Scores& scores, search::Violation& violation);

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
