// Sequential guillotine-cut knapsack packing (SGCKS; Bayliss and others, ESICUP 2017).
#pragma once

#include <vector>

#include "ferry/loading/boarding.hpp"
#include "ferry/loading/plan.hpp"

namespace deckplan::ferry {

/// One strip, cut from what is left of a deck. That rest always holds the ramp.
class StripCutter {
  public:
    StripCutter(Loading& loading, Box& rest, std::uint32_t deck, Cut cut, double cap);

    /// Loads the front of the lane next in the strip, if it fits.
    bool take(std::uint32_t lane);

    /// m of the strip that are still free.
    [[nodiscard]] double room() const { return is_row(cut_) ? free_.width() : free_.length(); }

  private:
    Loading& loading_;
    Box& rest_;
    std::uint32_t deck_;
    Cut cut_;
    Box free_;
};

class StripLoader {
  public:
    /// Fills a strip with the queue fronts that are nearest to the gene's cap from below.
    void load(Loading& loading, Box& rest, std::uint32_t deck, const Gene& gene);

  private:
    /// Zero if nothing can be delivered.
    double cap_for(const Boarding& state, const Box& rest, const Gene& gene);
    void fill(Loading& loading, Box& rest, std::uint32_t deck, const Gene& gene);

    std::vector<double> thicknesses_;
    std::vector<std::uint32_t> ahead_;  // for each lane
};

/// Where a deck narrows or is obstructed, nothing may fit at the very edge of the rest. This moves that edge
/// to the nearest place for any queue front, and tells whether it has moved.
bool skip_to_room(const Boarding& state, Box& rest, std::uint32_t deck, Cut cut);

/// The lane whose front is thickest without passing `cap`, among those that are `room` long or less and
/// not `refused`; of two alike, the longer queue.
std::optional<std::uint32_t> nearest_below(const Boarding& state, Cut cut, double cap, double room,
                                           std::span<const std::uint32_t> refused);

}  // namespace deckplan::ferry
