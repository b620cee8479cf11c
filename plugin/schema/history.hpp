// A search's history, as it is stored.
#pragma once

#include <span>
#include <vector>

#include "deckplan/tree.hpp"
#include "search/control/pace.hpp"

namespace deckplan::schema {

Tree history_tree(const std::vector<search::Record>& history);
Tree milestones_tree(std::span<const search::Milestone> history, const char* score_name);

}  // namespace deckplan::schema
