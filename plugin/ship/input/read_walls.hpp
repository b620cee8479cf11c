// Bulkheads, walls, doors, walkways, entrances and points. The readers throw BadInput.
#pragma once

#include "deckplan/description.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Keys of a deck.
std::vector<Field> wall_fields();

/// Keys of the ship.
Field bulkheads_field();
Field points_field();

/// Those of one deck, as keep-outs of their kinds. `ship` is the tree of the whole ship.
std::vector<KeepOut> read_walls(const Tree& deck, const Tree& ship, const geometry::Region& outline);

/// Entries with `x`, `y` and perhaps `name` and `z`. `noun` names those that have no name.
std::vector<Landmark> read_landmarks(std::span<const Tree> entries, const char* noun, double z = 0);

/// Refuses a bulkhead on a deck that the ship lacks, and warns of walls and doors that do nothing.
void check_walls(const Tree& tree, Ship& ship);

}  // namespace deckplan::ship
