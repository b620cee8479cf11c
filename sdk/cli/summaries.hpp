// Plans and results as text.
#pragma once

#include <string>

#include "deckplan/tree.hpp"

namespace deckplan::cli {

/// Each stage with its inputs, and what it understood.
std::string plan_summary(const Tree& plan);

/// What made the results, and how the run ended.
std::string results_heading(const Tree& results);

/// A line for each stage, and for each last front the best design for each objective.
std::string results_summary(const Tree& results);

/// The objectives of each design that `select` has chosen.
std::string selection_summary(const Tree& stage);

}  // namespace deckplan::cli
