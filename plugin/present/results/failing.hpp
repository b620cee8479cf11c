// Showing the layout that came nearest, when a stage has no feasible one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::present {

inline constexpr const char* not_feasible = "NOT FEASIBLE";

/// How many layouts the stage holds although none is feasible.
std::size_t failing_count(const Tree& stage);

/// The row of its population that breaks the least.
std::size_t least_failing(const Tree& stage);

/// The stage with that row of its population as its only design. It is only for showing, and `is_failing`.
Tree with_failing_design(const Tree& stage, std::size_t row);

struct ShownFault {
    std::string text;
    std::vector<std::size_t> things;                   // that are at fault
    std::optional<geometry::Point> centre_of_gravity;  // of the ship, if that breaks a limit
};

/// None for a stage that is not failing. The last may only say how many more there are.
std::vector<ShownFault> faults_to_show(const Tree& stage, const arrange::Problem& problem,
                                       const arrange::Design& design);

/// The same from the stage's message, where the things are the rows of its table `things`.
std::vector<ShownFault> faults_in_message(const Tree& stage, const char* things);

}  // namespace deckplan::present
