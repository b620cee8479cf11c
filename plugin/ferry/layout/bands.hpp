// Simple ways to share out the decks among the ports that vehicles go to.
#pragma once

#include <array>

#include "ferry/loading/plan.hpp"

namespace deckplan::ferry {

/// Where those go who stay on board longest.
enum class Sharing : std::uint8_t {
    rows,        // right across the deck, one port after the other
    both_sides,  // along the sides, with the shorter trips between them
    middle,
    one_side,
    last_port_in_rows,  // those for the last port right across, and the others along the sides
};

inline constexpr std::array sharings{Sharing::rows, Sharing::both_sides, Sharing::middle, Sharing::one_side,
                                     Sharing::last_port_in_rows};

/// Sets the blocks of each port's plan, by the area that is booked.
void share_out(const Problem& problem, Sharing sharing, VoyagePlan& plans);

/// Blocks along the whole of each deck, side by side, for a single leg. One can then be filled ahead of the
/// others, which spreads the load along the ship at every step.
BlockPlan side_by_side(const Problem& problem, std::uint32_t port, std::size_t count);

}  // namespace deckplan::ferry
