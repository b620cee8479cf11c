// Two kinds of annealing walk from a design: a bold one on the samples, and a fine one on the exact areas.
#pragma once

#include <functional>

#include "coverage/samples.hpp"
#include "search/control/random.hpp"

namespace deckplan::coverage {

struct Walk {
    std::int64_t steps;
    search::Random random;
    const std::function<bool()>& stop;
};

/// Adds, moves, changes and turns assets that cost `cap` at most. A design that starts dearer is stripped
/// first.
std::vector<Aim> rearrange(const Problem& problem, const Samples& samples, std::vector<Aim> aims, double cap,
                           Walk walk);

/// Only turns and zooms them.
std::vector<Aim> refine(const Problem& problem, Surveyor& surveyor, const Design& design, Walk walk);

}  // namespace deckplan::coverage
