// The blocks of a port's plan as a tree.
#pragma once

#include "deckplan/description.hpp"
#include "ferry/loading/blocks.hpp"

namespace deckplan::ferry {

/// The keys `blocks` and `outside` of a plan.
std::vector<Field> block_fields();

/// Sets those that are not empty.
void add_block_trees(const Problem& problem, const BlockPlan& plan, Tree& tree);

/// Throws BadInput, as does the next.
BlockPlan read_block_plan(const Problem& problem, std::uint32_t port, const Tree& tree);

/// The car deck that a row names; by default, the first.
std::uint32_t read_car_deck(const Problem& problem, const Tree& row);
const std::string& car_deck_name(const Problem& problem, std::uint32_t deck);

}  // namespace deckplan::ferry
