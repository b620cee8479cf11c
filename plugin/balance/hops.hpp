// Random layouts, and the jumps that take a layout to another basin.
#pragma once

#include <vector>

#include "balance/energy.hpp"
#include "search/control/random.hpp"

namespace deckplan::balance {

class Hops {
  public:
    explicit Hops(const Problem& problem);

    /// Each object, from the largest on, in the least crowded of some random places.
    [[nodiscard]] Layout scatter(Energy& energy, search::Random& random) const;

    /// Swaps two objects of like size, moves one to a vacancy, turns one, or shakes all.
    void hop(Layout& layout, Energy& energy, search::Random& random) const;

  private:
    [[nodiscard]] Pose random_pose(std::size_t index, const Layout& layout, search::Random& random) const;
    void relocate(Layout& layout, std::size_t object, int tries, Energy& energy,
                  search::Random& random) const;
    bool swap(Layout& layout, search::Random& random) const;
    void shake(Layout& layout, search::Random& random) const;

    const Problem& problem_;
    std::vector<std::vector<std::size_t>> kinds_;  // objects that are alike, from the smallest on
    double height_ = 0;  // m that objects start within, in a container without a top
};

}  // namespace deckplan::balance
