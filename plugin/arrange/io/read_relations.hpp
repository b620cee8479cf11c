#pragma once

#include <span>
#include <vector>

#include "arrange/model/item.hpp"
#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::arrange {

/// The parameter `distances`.
Field distances_field();

/// From the rows of a table that conforms to `distances_field`. Throws BadInput.
std::vector<Relation> read_relations(std::span<const Tree> rows, std::span<const Item> items,
                                     const ship::Ship& ship);

/// Likewise for the parameter `connections`.
Field connections_field();
std::vector<Connection> read_connections(std::span<const Tree> rows, std::span<const Item> items,
                                         const ship::Ship& ship);

/// Makes points of the entrances that the problem's `distances` and `connections` name.
void add_named_entrances(const Tree& problem, std::span<const Item> items, ship::Ship& ship);

}  // namespace deckplan::arrange
