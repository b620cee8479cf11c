// Non-dominated sorting. All objectives are minimised; equal points do not dominate each other.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/control/matrix.hpp"

namespace deckplan::search {

/// The front of each point: 0 if nothing dominates it, else one more than the last front that does.
/// A NaN counts as infinity.
std::vector<std::size_t> front_ranks(const Matrix& points);

/// The ascending indices of the first front. Equal points are all kept; a NaN counts as infinity.
std::vector<std::size_t> non_dominated(const Matrix& points);

/// A point's value in one objective.
struct Score {
    double value;
    std::uint32_t point;
};

/// Points, ascending in one objective.
using Order = std::vector<Score>;

/// Rank-intersect sorting (Burlacu 2022): a point's dominators are the intersection, over the objectives,
/// of the sets of points that are no worse. It keeps its memory, about 140 bytes a point, between calls.
class FrontSorter {
  public:
    /// `orders` has one order per column of `points`, at least one, and all list the same rows.
    /// Writes the fronts of those rows to `ranks`, and returns the number of fronts.
    std::size_t sort(const Matrix& points, std::span<const Order> orders, std::span<std::uint32_t> ranks);

  private:
    /// Dominators are sought among this many points at a time, so that memory grows only linearly.
    static constexpr std::size_t block = 1024;
    using Bitset = std::array<std::uint64_t, block / 64>;

    void arrange(const Matrix& points, const Order& first);
    void find_dominators(std::span<const Order> orders, std::size_t begin);
    void raise_ranks(std::size_t begin);

    // A "place" is a position in lexicographic order, where only earlier points can dominate.
    std::vector<std::uint32_t> point_at_;
    std::vector<std::uint32_t> place_of_;
    std::vector<std::uint8_t> repeats_;  // by place: equal to the point before
    std::vector<std::uint32_t> ranks_;   // by place
    std::vector<Bitset> dominators_;     // by place, within the current block
};

}  // namespace deckplan::search
