// One layout's objectives and violations, as the stage assess answers.
#pragma once

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::arrange {

Tree verdict_tree(const Problem& problem, const Design& design, bool is_exact);

}  // namespace deckplan::arrange
