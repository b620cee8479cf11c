// The lists that a crew works by, where the order of arrival is known.
#pragma once

#include <string>
#include <vector>

#include "deckplan/tree.hpp"
#include "ferry/search/outcomes.hpp"

namespace deckplan::ferry {

/// Sets `loading_list`, `runs`, `left_behind` and, if that is planned, `unloading_list`, for the first
/// scenario. Returns them as lines to read out.
std::vector<std::string> add_lists(const Problem& problem, const Tree& statement, const Outcomes& outcomes,
                                   Tree& result);

}  // namespace deckplan::ferry
