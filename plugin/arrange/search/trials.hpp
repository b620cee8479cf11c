// What one trial does: where it starts, what it aims at, and how it spends its steps.
#pragma once

#include <span>

#include "arrange/search/archive.hpp"
#include "arrange/search/polish.hpp"
#include "search/control/ledger.hpp"

namespace deckplan::arrange {

enum class TrialKind : std::uint8_t { polished, pressed, afresh, afresh_and_pressed };

struct TrialPlan {
    bool afresh = false;     // choose a band and the decks before polishing
    bool packs = false;      // then pack all items, rather than only find places for those whose deck is new
    bool finishing = false;  // squeeze only in tiny steps
    Aim aim;
    std::optional<std::size_t> objective;  // of the goal, if the trial is to improve one of its parent's
    const Layout* from = nullptr;          // null: where the items stand now
    std::vector<geometry::Point> known;    // for `assign_decks`
    std::int64_t assigning = 0;            // the most steps of each kind
    std::int64_t packing = 0;
    std::int64_t squeezing = 0;
    std::int64_t pressing = 0;
    std::int64_t guided = 0;  // by the host's terms, after the trial
    std::int64_t steps = 0;   // of all kinds; polishing takes the rest

    [[nodiscard]] TrialKind kind() const;

    /// Cuts it down to `allowed` steps.
    void shorten(std::int64_t allowed);
};

/// Which trials have lately added the most hypervolume.
struct Experience {
    search::Ledger kinds;
    search::Ledger objectives;

    void book(std::span<const TrialPlan> plans, std::span<const double> gains);
    void transfer(auto& io) { io(kinds, objectives); }
};

/// `start` is what the search was handed.  `work` is in steps of polishing.
TrialPlan plan_trial(const Context& context, const Archive& archive, const Experience& experience,
                     std::span<const Layout> start, double work, search::Random& random);

/// For a context that only nests: one long squeeze. `spent` is the share of the budget, or negative
/// in the first round, whose trials start afresh.
TrialPlan plan_nesting(const Context& context, const Archive& archive, std::span<const Layout> start,
                       std::int64_t steps, double spent, search::Random& random);

/// Its `steps` are of all kinds but guided.
Polished run_trial(Trial& trial, const TrialPlan& plan);

}  // namespace deckplan::arrange
