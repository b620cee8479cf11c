// Whether a vehicle can drive from the ramp to a place. It keeps its heading, and never reverses.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

struct Interval {
    double low;
    double high;
};

/// m by which a way may cut into what it passes: less than touching, and more than rounding.
inline constexpr double graze = 0.4e-6;

/// The ways into one deck for one size of bay, in the deck's frame: the vehicle drives towards smaller x.
/// A way out is a way in, driven backwards.
class Approach {
  public:
    /// `gate` spans the ramp at its `x1`, and reaches the far end at its `x0`.
    Approach(std::shared_ptr<const std::vector<Box>> walls, const Box& gate, double length, double width,
             double max_shift);

    /// Nothing is parked between `tail` and the ramp.
    [[nodiscard]] bool reaches(const Box& bay, double tail, std::span<const Box> parked) const;

    /// A quick test that is sufficient, for a bay with nothing parked straight behind it. The ship is known
    /// to leave that way free as far as `clear_to`.
    [[nodiscard]] bool goes_straight_to(const Box& bay, double tail, double clear_to) const;

    /// Whether the ship leaves the way free that goes straight from the ramp to the bay.
    [[nodiscard]] bool is_in_line(const Box& bay) const;

    /// Adds boxes that cover one way between the bay and the ramp, which is straight for as long as it can be
    /// from the bay on. False if there is none.
    bool add_way(const Box& bay, double tail, std::span<const Box> parked, std::vector<Box>& way) const;

    /// A quick test that is necessary.
    [[nodiscard]] bool may_reach(const Box& bay) const;

  private:
    /// Where the port side can be on the empty deck, with the nose at `level`.
    struct Station {
        double level;
        std::vector<Interval> sides;
    };

    [[nodiscard]] const Station& station_behind(double level) const;
    /// Adds where a bay's far port corner must not be, for those of `boxes` that matter from `x0` to `x1`.
    void add_obstacles(std::span<const Box> boxes, double x0, double x1, std::vector<Box>& obstacles) const;

    /// Goes on from `station` to the bay, past the walls and `parked`. `visit` is as for a station.
    template <class Visit>
    bool drives_on(const Station& station, const Box& bay, std::span<const Box> parked,
                   const Visit& visit) const;

    std::shared_ptr<const std::vector<Box>> walls_;
    double length_;
    double width_;
    double max_shift_;
    std::vector<Station> stations_;  // from the ramp on
};

}  // namespace deckplan::ferry
