#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/shapes/box.hpp"
#include "geometry/shapes/polygon.hpp"

namespace deckplan::geometry {

/// An area of any shape, in one piece or several and with holes, prepared for exact tests against boxes.
/// A test's cost hardly depends on the number of edges.
class Region {
  public:
    /// What the rings wind around. It may be empty.
    explicit Region(std::span<const Ring> rings);
    explicit Region(const Ring& ring) : Region(std::span(&ring, 1)) {}

    /// Outlines run anticlockwise, and holes clockwise.
    [[nodiscard]] const std::vector<Ring>& rings() const { return rings_; }
    [[nodiscard]] const Box& bounds() const { return bounds_; }
    [[nodiscard]] double area() const { return area_; }

    [[nodiscard]] bool contains(Point point) const;

    /// About how far the box sticks out, in metres; zero exactly when it is inside, but for touching.
    [[nodiscard]] double protrusion(const Box& box) const {
        const Box core = box.grown(-touch);
        return plainly_covers(core) ? 0 : trespass(core, false);
    }

    /// About how far the box reaches in, in metres; zero exactly when it is outside, but for touching.
    [[nodiscard]] double intrusion(const Box& box) const {
        const Box core = box.grown(-touch);
        return bounds_.meets(core) ? trespass(core, true) : 0;
    }

    struct Edge {
        Point from;
        Point to;
        Point normal;  // of unit length
        Box bounds;
    };

    /// Those that reach into this range of x, and some more. An edge may come more than once.
    [[nodiscard]] std::span<const Edge> edges_between(double x0, double x1) const;

    [[nodiscard]] double distance_to_boundary(Point point) const;

  private:
    /// A range of y that is inside all along a range of x.
    struct Band {
        double y0 = infinity;
        double y1 = -infinity;
    };

    static constexpr std::uint32_t band_cells = 128;

    /// Which of `cells` equal parts of the bounds' length holds `x`.
    [[nodiscard]] std::uint32_t cell_of(double x, std::uint32_t cells) const {
        const double cell = (x - bounds_.x0) * per_length_ * cells;
        return static_cast<std::uint32_t>(std::min(std::max(0.0, cell), cells - 1.0));
    }

    /// True for most boxes that are inside, in constant time, and for none that is not.
    [[nodiscard]] bool plainly_covers(const Box& box) const {
        if (!(box.x0 >= bounds_.x0 && box.x0 <= box.x1 && box.x1 <= bounds_.x1)) {
            return false;
        }
        const std::uint32_t first = cell_of(box.x0, band_cells);
        const std::uint32_t end = cell_of(box.x1, band_cells) + 1;
        const auto level = static_cast<std::size_t>(std::bit_width(end - first) - 1);
        const Band& aft = bands_[level * band_cells + first];
        const Band& fwd = bands_[level * band_cells + end - (1U << level)];
        return box.y0 >= std::max(aft.y0, fwd.y0) && box.y1 <= std::min(aft.y1, fwd.y1);
    }

    [[nodiscard]] double trespass(const Box& box, bool inside_is_forbidden) const;
    [[nodiscard]] Band widest_band(double x0, double x1) const;
    void index_edges();
    void index_bands();

    std::vector<Ring> rings_;
    Box bounds_;
    double area_ = 0;
    double per_length_ = 0;  // 1/m

    // The edges, sorted into slabs along x. An edge is repeated in every slab that it reaches.
    std::uint32_t slabs_ = 1;
    std::vector<Edge> edges_;
    std::vector<std::size_t> slab_starts_;

    // A sparse table: entry (level, cell) is the band that the 2^level cells from `cell` have in common.
    std::vector<Band> bands_;
};

}  // namespace deckplan::geometry
