// The result of a stage, as something to choose from and to show.
#pragma once

#include <optional>
#include <string>

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"
#include "schema/columns.hpp"

namespace deckplan::present {

using schema::Grid;
using schema::rows_of;

enum class Kind : std::uint8_t { arrangement, ferry, balance, coverage };

/// None if it is not the result of one of the four problems.
std::optional<Kind> kind_of(const Tree& stage);

/// Where a ferry has no front, its scenarios stand in for designs: the test ones, or else the training ones.
const Tree& designs_of(const Tree& stage);
bool is_infeasible(const Tree& stage);
/// Whether it has been made to show a layout that is not feasible; see failing.hpp.
inline constexpr const char* failing_status = "failing";
bool is_failing(const Tree& stage);
/// An infeasible stage has none, whatever it holds.
std::size_t design_count(const Tree& stage);

struct Arrangements {
    arrange::Problem problem;
    std::vector<arrange::Design> designs;
};

/// These rows of the front, checked once more, as another party's stage or an edit may have changed them.
/// Throws BadInput if one is not feasible although the stage is not failing, or the stage's `problem` is
/// damaged.
Arrangements arrangements_of(const Tree& stage, std::span<const std::size_t> rows,
                             const geometry::Poll& poll);

/// Throws BadInput if the stage's `problem` is damaged.
ship::Ship ship_of(const Tree& stage, const geometry::Poll& poll);

/// The row of a table of a result; throws BadInput if there is none.
const Tree& row_of(const Tree& table, std::size_t row);

/// A ferry's `vehicle_labels` for the scenarios that `designs_of` gives, in which only the parked have
/// labels if they are drawn at random.
std::vector<std::string> shown_vehicle_labels(const Tree& stage, std::size_t count);

}  // namespace deckplan::present
