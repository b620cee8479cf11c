// The result of a stage, as something to choose from and to show.
#pragma once

#include <optional>
#include <string>

#include "arrange/problem.hpp"
#include "deckplan/tree.hpp"
#include "present/columns.hpp"

namespace deckplan::present {

enum class Kind : std::uint8_t { arrangement, ferry, balance, coverage };

/// None if it is not the result of one of the four problems.
std::optional<Kind> kind_of(const Tree& stage);

/// Where a ferry has no front, its scenarios stand in for designs: the test ones, or else the training ones.
const Tree& designs_of(const Tree& stage);
std::size_t design_count(const Tree& stage);

// These throw BadInput if the stage's `problem` is damaged.
arrange::Problem arrangement_of(const Tree& stage);
ship::Ship ship_of(const Tree& stage);

arrange::Layout layout_of(const Tree& stage, const arrange::Problem& problem, std::size_t design);

/// The row of a table of a result; throws BadInput if there is none.
const Tree& row_of(const Tree& table, std::size_t row);

/// The table `decks`, and the arrays `deck_outlines`, `keep_out_outlines` and `headroom_outlines`.
void add_deck_plans(const ship::Ship& ship, Tree& result);

}  // namespace deckplan::present
