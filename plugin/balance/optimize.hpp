// The global search: chains side by side, which feed one front.
#pragma once

#include <vector>

#include "balance/chain.hpp"
#include "search/control/pace.hpp"

namespace deckplan::balance {

struct Outcome {
    std::vector<Design> front;               // by rising first objective
    std::optional<Layout> nearest;           // if the front is empty: the layout that came nearest
    std::vector<search::Milestone> history;  // of the hypervolume
};

/// Hops for a search of some seconds.
std::int64_t default_evaluations(const Problem& problem);

double hypervolume_of(const Problem& problem, std::span<const Design> front);

/// An evaluation is one hop, with the descent that follows it.
Outcome optimize(const Problem& problem, std::size_t front_size, const search::Budget& budget,
                 std::uint64_t seed, const search::Monitor& monitor);

}  // namespace deckplan::balance
