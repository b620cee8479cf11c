// The plans and results of sweeps as text.
#pragma once

#include <string>

#include "deckplan/tree.hpp"

namespace deckplan::cli {

/// A line for each case, with the stages that it would run.
std::string cases_summary(const Tree& cases);

/// How the cases ended, each stage's medians and intervals, and the merged fronts.
std::string sweep_summary(const Tree& results);

}  // namespace deckplan::cli
