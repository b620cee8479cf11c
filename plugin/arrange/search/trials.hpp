// What one trial does: where it starts, what it aims at, and how it spends its steps.
#pragma once

#include <span>

#include "arrange/search/archive.hpp"
#include "arrange/search/polish.hpp"

namespace deckplan::arrange {

struct TrialPlan {
    bool afresh = false;     // choose a band and the decks before polishing
    bool packs = false;      // then pack all items, rather than only find places for those whose deck is new
    bool finishing = false;  // squeeze only in tiny steps
    Aim aim;
    const Layout* from = nullptr;        // null: where the items stand now
    std::vector<geometry::Point> known;  // for `assign_decks`
    std::int64_t assigning = 0;          // the most steps of each kind
    std::int64_t packing = 0;
    std::int64_t squeezing = 0;
    std::int64_t guided = 0;  // by the host's terms, after the trial
    std::int64_t steps = 0;   // of all kinds; polishing takes the rest

    /// Cuts it down to `allowed` steps.
    void shorten(std::int64_t allowed);
};

/// `start` is what the search was handed.  `work` is in steps of polishing.
TrialPlan plan_trial(const Context& context, const Archive& archive, std::span<const Layout> start,
                     double work, search::Random& random);

/// For a context that only nests: one long squeeze. `spent` is the share of the budget, or negative
/// in the first round, whose trials start afresh.
TrialPlan plan_nesting(const Context& context, const Archive& archive, std::span<const Layout> start,
                       std::int64_t steps, double spent, search::Random& random);

/// Its `steps` are of all kinds but guided.
Polished run_trial(Trial& trial, const TrialPlan& plan);

}  // namespace deckplan::arrange
