#include "ship/model/frames.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ship {

double Frames::x_of(std::int64_t frame) const {
    const Stretch& own =
        *(std::ranges::upper_bound(stretches.begin() + 1, stretches.end(), frame, {}, &Stretch::frame) - 1);
    return own.x + static_cast<double>(frame - own.frame) * own.spacing;
}

std::int64_t Frames::aft_of(double x) const {
    x += 5e-4;  // schedules give millimetres, so this is on the frame
    const Stretch& own =
        *(std::ranges::upper_bound(stretches.begin() + 1, stretches.end(), x, {}, &Stretch::x) - 1);
    return own.frame + static_cast<std::int64_t>(std::floor((x - own.x) / own.spacing));
}

}  // namespace deckplan::ship
