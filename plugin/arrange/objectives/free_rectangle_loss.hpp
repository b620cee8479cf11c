#pragma once

#include <vector>

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

class FreeRectangles {
  public:
    explicit FreeRectangles(const Problem& problem);

    /// The deck and the place of the largest.
    [[nodiscard]] std::pair<std::size_t, geometry::Box> largest(std::span<const Placement> layout) const;

    /// Of the empty deck, from the largest down.
    [[nodiscard]] std::span<const geometry::Box> on(std::size_t deck) const { return rectangles_[deck]; }

  private:
    const Problem& problem_;
    std::vector<std::vector<geometry::Box>> rectangles_;
};

struct FreeRectangleLossObjective {
    static constexpr ObjectiveInfo info{
        Objective::free_rectangle_loss,
        "free_rectangle_loss",
        "m²",
        "The usable area of the largest deck, less the largest rectangle that is left free on any deck.",
        "the usable area of the largest deck",
        true};

    static double worst(const Problem& problem, const ShipSize& /*size*/) { return problem.largest_deck; }

    static LayoutScorer prepare(const Problem& problem) {
        return [&problem, rectangles = FreeRectangles(problem)](std::span<const Placement> layout) {
            return problem.largest_deck - rectangles.largest(layout).second.area();
        };
    }
};

}  // namespace deckplan::arrange
