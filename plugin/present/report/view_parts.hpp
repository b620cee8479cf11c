// What the data of the report's views is made of.
#pragma once

#include <initializer_list>

#include "deckplan/tree.hpp"
#include "present/results/failing.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::present {

/// As whole multiples of a power of ten, which take few digits in JSON.
Tree rounded(const Array& array, int digits);

/// These copy the keys that `from` has.
void copy(const Tree& from, std::initializer_list<const char*> keys, Tree& to);
void copy_rounded(const Tree& from, std::initializer_list<const char*> keys, int digits, Tree& to);

Tree corners_of(const geometry::Ring& ring);

void add_faults(std::span<const ShownFault> faults, Tree& view);

/// Its decks, its profile and its tanks.
void add_ship(const ship::Ship& ship, Tree& view);

}  // namespace deckplan::present
