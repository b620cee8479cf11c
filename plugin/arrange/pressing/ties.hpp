// The problem's distances as pairs of boxes, each with a least and a most distance.
#pragma once

#include <span>
#include <vector>

#include "arrange/pressing/box_model.hpp"

namespace deckplan::arrange {

class Ties {
  public:
    /// As one of its ends has it. Lengths are in steps of the grid.
    struct Tie {
        std::uint32_t other;  // an item or, counting on after those, a point of the ship
        float least;
        float most;
    };

    /// Where only the nearest of a group must be near, that is the one that is nearest in `layout`.
    Ties(const BoxModel& model, const Layout& layout);

    /// Whether the problem has few enough pairs for a move to look at all of an item's.
    static bool are_few(const Problem& problem);

    [[nodiscard]] std::span<const Tie> of(std::size_t item) const { return ties_[item]; }

    /// By how much the tie is broken, in the units of an overlap.
    [[nodiscard]] std::int32_t tension(std::size_t item, const Seat& seat, const Tie& tie,
                                       std::span<const Seat> seats) const;

    /// The box of the tie's other end.
    [[nodiscard]] const GridBox& end_of(const Tie& tie, std::span<const Seat> seats) const {
        return tie.other < seats.size() ? seats[tie.other].box : points_[tie.other - seats.size()];
    }

    /// A shape can be farther from another than its envelope is. This shortens each tie that is too long in
    /// `layout` for that reason, and returns whether there was one.
    bool shorten(const Layout& layout);

  private:
    void add(std::uint32_t one, std::uint32_t other, double least, double most);

    const BoxModel& model_;
    std::vector<std::vector<Tie>> ties_;  // for each item
    std::vector<GridBox> points_;
    std::vector<float> floors_;   // of each deck
    std::vector<float> heights_;  // of each item, and then the level of each point
};

}  // namespace deckplan::arrange
