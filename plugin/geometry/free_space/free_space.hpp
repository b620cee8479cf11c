// Free space as its maximal rectangles (Jylänki, "A thousand ways to pack the bin", 2010).
#pragma once

#include <span>
#include <vector>

#include "geometry/collision/region.hpp"
#include "geometry/shapes/box.hpp"

namespace deckplan::geometry {

/// Boxes, some without thickness, that cover the region's edges and take at most `step` from either side.
std::vector<Box> walls_of(const Region& region, double step);

/// A box is free exactly when it lies in one of the rectangles. Rectangles overlap, and none contains
/// another.
class FreeSpace {
  public:
    FreeSpace() = default;

    /// Rectangles with a side shorter than `least_side` are of no use, and are dropped.
    FreeSpace(std::span<const Box> rectangles, double least_side);

    /// The inside of a region. Slanting edges become stairs that take at most `step` from it.
    static FreeSpace inside(const Region& region, double step, double least_side);

    [[nodiscard]] const std::vector<Box>& rectangles() const { return rectangles_; }

    /// The space for boxes that keep `margin` from all that is not free.
    [[nodiscard]] FreeSpace shrunk(double margin) const;

    /// Becomes the part of `other` that is in `window`.
    void assign(const FreeSpace& other, const Box& window, double least_side);

    void occupy(const Box& box);

    /// Slanting edges become stairs that take at most `step` more.
    void occupy(const Region& region, double step);

  private:
    [[nodiscard]] bool useful(const Box& rectangle) const;
    void add(const Box& rectangle, std::ptrdiff_t first_larger, std::ptrdiff_t first_smaller);

    std::vector<Box> rectangles_;
    double least_side_ = 0;
    std::vector<Box> split_;  // scratch for `occupy`
};

}  // namespace deckplan::geometry
