// The table `vehicles`, and names that refer to its rows.
#pragma once

#include "deckplan/description.hpp"
#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

inline constexpr std::int64_t most_vehicles = 20'000;

Field vehicles_field();
Field gaps_field();
/// A column for how many vehicles a row stands for.
Field count_field(std::string doc);

/// Sets the types. Rows of one name and one trip are told apart as "Car", "Car #2" and so on, and on a voyage
/// the trip is added, as in "Car (Oban to Mull)". `gaps` may be null. Throws BadInput.
void read_vehicles(const Tree& table, const Tree* gaps, Sailing& sailing);

/// The type that the cell names. Throws BadInput.
std::uint32_t type_named(const Sailing& sailing, const Tree& cell);

}  // namespace deckplan::ferry
