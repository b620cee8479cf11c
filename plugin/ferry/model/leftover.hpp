// What is likely to stay empty of a stretch of deck, once it is filled from the queues.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace deckplan::ferry {

struct Piece {
    double size;  // m
    std::uint32_t count;
};

/// The expected rest when each piece is the best of a few that are drawn at random.
class Leftover {
  public:
    Leftover() = default;
    Leftover(const std::vector<Piece>& pieces, std::size_t choices);

    /// m, of a stretch of `size` m.
    double operator()(double size) const {
        const double cell = std::max(size, 0.0) * cells_per_metre_ + 1e-6;
        return rests_[static_cast<std::size_t>(std::min(cell, static_cast<double>(rests_.size() - 1)))];
    }

  private:
    std::vector<double> rests_{0};
    double cells_per_metre_ = 0;
};

}  // namespace deckplan::ferry
