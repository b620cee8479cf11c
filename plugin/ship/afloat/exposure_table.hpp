// What items add to a ship's side view, quickly enough for a search.
#pragma once

#include <span>
#include <vector>

#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Sums of the side view over a grid, from which its part in any box follows.
class ExposureTable {
  public:
    explicit ExposureTable(const Ship& ship);

    /// The part of a box, with z for y, that the ship's own side does not cover.
    [[nodiscard]] SideArea in_the_open(const geometry::Box& box) const;

    /// Memory that `of_all` keeps from call to call.
    struct Scratch {
        std::vector<double> ends;
    };

    /// What the boxes have in the open together. It reorders them.
    [[nodiscard]] SideArea of_all(std::span<geometry::Box> boxes, Scratch& scratch) const;

  private:
    static constexpr std::size_t columns = 192;

    struct Sum {
        double area = 0;
        double moment = 0;  // about the baseline
    };

    /// Of what is aft of `x` and below `z`.
    [[nodiscard]] Sum covered_to(double x, double z) const;

    double aft_ = 0;
    double columns_per_metre_ = 0;
    double bottom_ = 0;
    double rows_per_metre_ = 0;
    std::size_t rows_ = 0;
    std::vector<Sum> sums_;  // [columns + 1, rows + 1]
};

}  // namespace deckplan::ship
