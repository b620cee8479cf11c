// Plans and results as text.
#pragma once

#include <string>

#include "deckplan/tree.hpp"

namespace deckplan::cli {

/// Decimals that give a column's largest value four digits.
int decimals_for(double largest);

/// What a stage would do, and why, as in `would run: the seed changed`.
std::string forecast_line(const Tree& verdict);

/// Each stage with its inputs, and what it understood.
std::string plan_summary(const Tree& plan);

/// What made the results, and how the run ended.
std::string results_heading(const Tree& results);

/// A line for each stage, and for each last front the best design for each objective. Of a sweep, the
/// comparison of its cases.
std::string results_summary(const Tree& results);

/// The objectives of each design that `select` has chosen.
std::string selection_summary(const Tree& stage);

}  // namespace deckplan::cli
