// The objectives that are worked out only where a stage optimises them.
#pragma once

#include <span>
#include <vector>

#include "arrange/problem.hpp"

namespace deckplan::arrange {

/// m that the item's centre has moved from where it stands now; zero if that is not known.
double distance_moved(const Problem& problem, std::size_t item, const Placement& at);

/// The relation's part of `related_distance`.
double weighted_distance(const Problem& problem, const Relation& relation, std::span<const Placement> layout);

class OptionalObjectives {
  public:
    /// It takes the optional ones of `optimised`.
    OptionalObjectives(const Problem& problem, std::span<const Objective> optimised);

    [[nodiscard]] const std::vector<Objective>& chosen() const { return chosen_; }

    void score(std::span<const Placement> layout, Scores& scores) const;

    /// Only if `free_rectangle_loss` is chosen: the deck and the place of the largest free rectangle.
    [[nodiscard]] std::pair<std::size_t, geometry::Box> largest_free(std::span<const Placement> layout) const;

    /// Likewise: the empty deck, as its largest rectangles.
    [[nodiscard]] std::span<const geometry::Box> rooms_on(std::size_t deck) const { return rooms_[deck]; }

  private:
    const Problem& problem_;
    std::vector<Objective> chosen_;
    std::vector<std::vector<geometry::Box>> rooms_;
};

}  // namespace deckplan::arrange
