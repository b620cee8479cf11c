// The part of conform that decides which column each heading of a table means.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "deckplan/description.hpp"

namespace deckplan {

struct TableColumns {
    std::unordered_map<std::string, const Field*> by_heading;  // null for a column that the table lacks
    std::vector<InputProblem> problems;
    std::vector<InputProblem> warnings;
};

/// By its name or another of its names, in any letter case; null if the table has no such column.
const Field* column_named(const Field& table, const std::string& heading);

/// Looks at the keys of all rows. `where` is the table's location.
TableColumns match_columns(const Tree& rows, const Field& table, const Location& where);

}  // namespace deckplan
