// The result of ferry-loading.
#pragma once

#include "deckplan/tree.hpp"
#include "ferry/search/study.hpp"

namespace deckplan::ferry {

/// `statement` is the parameters that state the problem.
Tree ferry_study_tree(const Problem& problem, const Tree& statement, Study study);

}  // namespace deckplan::ferry
