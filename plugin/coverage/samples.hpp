// The region as some thousands of points, on which a change of aim is judged quickly and roughly.
#pragma once

#include <vector>

#include "coverage/problem.hpp"

namespace deckplan::coverage {

struct Samples {
    /// A point as one mount sees it.
    struct Seen {
        float angle;  // from 0 up to a full turn
        float distance;
        float dx;
        float dy;
        std::uint32_t point;
    };

    explicit Samples(const Problem& problem);

    std::vector<double> weights;          // they add up to 1
    std::vector<std::vector<Seen>> seen;  // for each mount, by angle: those in no shadow
};

/// How often each sample is seen. It refers to its arguments.
class SampleCover {
  public:
    SampleCover(const Problem& problem, const Samples& samples);

    /// The uncovered share, less a little for points that are seen, but too few times.
    [[nodiscard]] double lack() const { return lack_; }

    /// A `sign` of -1 takes the field away again.
    void add(std::size_t mount, const Aim& aim, int sign);

    /// The bearing, within the mount's limits, at which a field like `aim` would see the most that is
    /// lacking.
    [[nodiscard]] double best_bearing(std::size_t mount, const Aim& aim) const;

  private:
    const Problem& problem_;
    const Samples& samples_;
    std::vector<std::uint16_t> counts_;
    std::vector<double> gains_;  // of one more look at a point, by how often it is seen
    double lack_ = 1;
};

}  // namespace deckplan::coverage
