// Tables of a ship alone, as its stability booklet has them.
#pragma once

#include <span>

#include "deckplan/tree.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::present {

/// Sets `capacity`, `max_kg` and a `summary`. Each tank gets `levels` rows from empty to full.
void add_ship_tables(const ship::Ship& ship, std::span<const double> displacements, std::size_t levels,
                     const geometry::Poll& poll, Tree& result);

}  // namespace deckplan::present
