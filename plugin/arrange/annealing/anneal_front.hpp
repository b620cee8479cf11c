// The default search: rounds of annealing trials with different aims, around one archive.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "arrange/annealing/trials.hpp"
#include "arrange/host_terms.hpp"
#include "search/monitor.hpp"

namespace deckplan::arrange {

/// All that the search needs to go on exactly as if it had never stopped.
struct AnnealingState {
    std::vector<Member> front;  // their assessments are made again
    std::vector<Member> reserve;

    std::vector<search::Record> history;  // one record a round; empty before the search starts
};

struct AnnealingOptions {
    std::uint64_t seed = 0;
    search::Budget budget;  // not empty; a generation is as many evaluations as the start has designs
    std::size_t front_size = 100;
    /// Asked after each round; on true, `checkpoint` gets the state.
    std::function<bool()> checkpoint_due = [] { return false; };
    std::function<void(const AnnealingState&)> checkpoint;
    ScoreLayouts score_layouts;  // needed if the problem has terms of the host's
    /// Told the front after each round.
    std::function<void(std::span<const Design>)> show_front;
};

/// Works in the caller's TBB arena, with a result that does not depend on the number of threads. The
/// population is the front, and as many other designs as bring it to the size of `start`.
Outcome anneal_front(const Rooms& rooms, const Goal& goal, std::span<const Layout> start,
                     const AnnealingOptions& options, AnnealingState resume, const search::Monitor& monitor);

}  // namespace deckplan::arrange
