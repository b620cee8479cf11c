// How far a deck is filled, as seen from its ramp. Like all boxes of a car deck, these are in its own frame.
//
// arrange/search/skyline.hpp shares only the name. That one is a packer, which chooses the item for a gap and
// knows clearances. This one is a state that a beam search copies: the yard dictates which vehicle is next,
// and room that a vehicle hides from the ramp is lost.
#pragma once

#include <algorithm>
#include <vector>

#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

/// From `y0` to `y1`, no vehicle is parked between `level` and the ramp.
struct Stretch {
    double y0;
    double y1;
    double level;

    [[nodiscard]] double width() const { return y1 - y0; }
};

/// Stretches side by side, from port to starboard.
using Skyline = std::vector<Stretch>;

/// The levels of a stretch's two neighbours; a side of the deck is infinitely high.
inline std::pair<double, double> levels_beside(const Skyline& skyline, std::size_t k) {
    return {k > 0 ? skyline[k - 1].level : infinity,
            k + 1 < skyline.size() ? skyline[k + 1].level : infinity};
}

/// Adds a stretch on the starboard side, unless it has no width.
inline void extend(Skyline& skyline, const Stretch& stretch) {
    if (stretch.width() <= rounding) {
        return;
    }
    if (!skyline.empty() && std::abs(skyline.back().level - stretch.level) <= rounding) {
        skyline.back().y1 = stretch.y1;
        skyline.back().level = std::max(skyline.back().level, stretch.level);
    } else {
        skyline.push_back(stretch);
    }
}

/// Fills the pits that are narrower than `narrowest`, and calls `lose` with each box that this hides.
template <class Lose>
void fill_pits(Skyline& skyline, double narrowest, const Lose& lose) {
    for (std::size_t k = 0; k < skyline.size() && skyline.size() > 1;) {
        const Stretch pit = skyline[k];
        const auto [port, starboard] = levels_beside(skyline, k);
        if (pit.width() >= narrowest - rounding || std::min(port, starboard) < pit.level) {
            ++k;
            continue;
        }
        lose(Box{pit.level, pit.y0, std::min(port, starboard), pit.y1});
        const std::size_t first = port <= starboard + rounding ? k - 1 : k;
        const std::size_t last = starboard <= port + rounding ? k + 1 : k;
        skyline[first] = {skyline[first].y0, skyline[last].y1,
                          std::max(skyline[first].level, skyline[last].level)};
        skyline.erase(skyline.begin() + static_cast<std::ptrdiff_t>(first + 1),
                      skyline.begin() + static_cast<std::ptrdiff_t>(last + 1));
        k = first;
    }
}

/// Makes `after` what `before` becomes with a vehicle in `bay`, and calls `lose` with each box that is
/// hidden.
template <class Lose>
void raise(const Skyline& before, const Box& bay, double narrowest, Skyline& after, const Lose& lose) {
    after.clear();
    for (const Stretch& stretch : before) {
        const double y0 = std::max(stretch.y0, bay.y0);
        const double y1 = std::min(stretch.y1, bay.y1);
        if (y1 - y0 <= rounding || stretch.level >= bay.x1) {
            extend(after, stretch);
            continue;
        }
        if (stretch.level < bay.x0) {
            lose(Box{stretch.level, y0, bay.x0, y1});
        }
        extend(after, {stretch.y0, y0, stretch.level});
        extend(after, {y0, y1, bay.x1});
        extend(after, {y1, stretch.y1, stretch.level});
    }
    fill_pits(after, narrowest, lose);
}

/// Makes `openings` the widest free stretch at each level, from the farthest on. They overlap.
inline void find_openings(const Skyline& skyline, double narrowest, std::vector<Stretch>& openings) {
    openings.clear();
    for (std::size_t k = 0; k < skyline.size(); ++k) {
        const double level = skyline[k].level;
        std::size_t first = k;
        std::size_t last = k;
        while (first > 0 && skyline[first - 1].level <= level) {
            --first;
        }
        while (last + 1 < skyline.size() && skyline[last + 1].level <= level) {
            ++last;
        }
        if (const Stretch opening{skyline[first].y0, skyline[last].y1, level};
            opening.width() >= narrowest - rounding) {
            openings.push_back(opening);
            for (auto at = openings.end() - 1; at != openings.begin() && (at - 1)->level > level; --at) {
                std::iter_swap(at, at - 1);
            }
        }
    }
}

}  // namespace deckplan::ferry
