// What a condition stores of its limits, tanks, wind, damage, lifts and secured items.
#pragma once

#include <span>

#include "deckplan/tree.hpp"
#include "ship/afloat/judgement.hpp"

namespace deckplan::present {

/// The group `limits`: each requirement where it comes off worst. There is a judgement for each design.
Tree limits_tree(std::span<const ship::Judgement> designs);

/// Adds the groups and arrays of those features that the ship or its items have.
void add_criteria(const ship::Ship& ship, std::span<const ship::Judgement> designs, Tree& condition);

/// The first design of a condition with those, as lines of text.
std::vector<std::string> criteria_in_words(const Tree& condition);

}  // namespace deckplan::present
