// The numbered frames by which a yard names places along a ship.
#pragma once

#include <cstdint>
#include <vector>

namespace deckplan::ship {

struct Frames {
    /// A stretch of equal spacing, which runs forward to the next. The first also runs on aft.
    struct Stretch {
        std::int64_t frame;
        double x;        // m
        double spacing;  // m
    };

    std::vector<Stretch> stretches;  // one at least, from aft

    [[nodiscard]] double x_of(std::int64_t frame) const;

    /// The frame that is at `x`, or else the next one aft.
    [[nodiscard]] std::int64_t aft_of(double x) const;
};

}  // namespace deckplan::ship
