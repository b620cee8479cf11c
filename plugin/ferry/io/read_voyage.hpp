// The parameters that make a crossing a voyage: its ports, and what the work in them costs.
#pragma once

#include <vector>

#include "deckplan/description.hpp"
#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

std::vector<Field> voyage_fields();

/// The sailing has its ship. Throws BadInput, as do the next two.
void read_voyage(const Tree& tree, Sailing& sailing);

std::uint32_t port_named(const Sailing& sailing, const Tree& cell);
std::uint32_t hoistable_deck_named(const ship::Ship& ship, const Tree& cell);

}  // namespace deckplan::ferry
