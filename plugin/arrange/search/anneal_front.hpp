// The default search: rounds of annealing trials with different aims, around one archive.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "arrange/evaluation/host_terms.hpp"
#include "arrange/search/trials.hpp"
#include "search/control/monitor.hpp"

namespace deckplan::arrange {

struct AnnealingOptions {
    std::uint64_t seed = 0;
    search::Budget budget;  // not empty; a generation is as many evaluations as the start has designs
    std::size_t front_size = 100;
    ScoreLayouts score_layouts;  // needed if the problem has terms of the host's
    /// Told the front after each round.
    std::function<void(std::span<const Design>)> show_front;
};

/// The moves of their list, and the steps that choose decks and the order of packing.
std::vector<std::string> counted_moves();

/// Works in the caller's TBB arena, with a result that does not depend on the number of threads. The
/// population is the front, and as many other designs as bring it to the size of `start`.
Outcome anneal_front(const EmptyShip& empty_ship, const Goal& goal, std::span<const Layout> start,
                     const AnnealingOptions& options, const search::Monitor& monitor);

}  // namespace deckplan::arrange
