// What one trial does: where it starts, what it aims at, and how it spends its steps.
#pragma once

#include <span>

#include "arrange/annealing/archive.hpp"
#include "arrange/annealing/polish.hpp"

namespace deckplan::arrange {

struct Plan {
    bool afresh = false;  // choose a lane and the decks before polishing
    bool packs = false;   // then pack all items, rather than only find places for those whose deck is new
    Aim aim;
    const Layout* from = nullptr;        // null: where the items stand now
    std::vector<geometry::Point> known;  // for `assign_decks`
    std::int64_t assigning = 0;          // the most steps of each kind
    std::int64_t packing = 0;
    std::int64_t steering = 0;  // by the host's terms, after the trial
    std::int64_t steps = 0;     // of all kinds; polishing takes the rest

    /// Cuts it down to `allowed` steps.
    void shorten(std::int64_t allowed);
};

/// `start` is what the search was handed.  `work` is in steps of polishing.
Plan plan_trial(const Setting& setting, const Archive& archive, std::span<const Layout> start, double work,
                search::Random& random);

/// Its `steps` are of all kinds but steering.
Polished run_trial(Trial& trial, const Plan& plan);

}  // namespace deckplan::arrange
