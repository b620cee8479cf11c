// The result of ferry-loading.
#pragma once

#include "deckplan/tree.hpp"
#include "ferry/study.hpp"

namespace deckplan::stages {

/// `statement` is the parameters that state the problem.
Tree ferry_study_tree(const ferry::Problem& problem, const Tree& statement, ferry::Study study);

}  // namespace deckplan::stages
