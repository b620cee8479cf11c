// The rows of a list as people lay it out: with titles, subtotals and quantities.
#pragma once

#include "readers/tables/header.hpp"

namespace deckplan::runner {

/// A table's rows under their header. Numbers have a point for decimals, and their unit after them.
struct ListRows {
    const Row& header;
    const std::vector<Heading>& headings;
    std::vector<Row> rows;

    /// Null for a cell that the table has no column for.
    [[nodiscard]] const Field* column_of(const Cell& cell) const {
        return cell.column < headings.size() ? headings[cell.column].column : nullptr;
    }
    [[nodiscard]] bool holds_number(const Cell& cell) const {
        const Field* column = column_of(cell);
        return column != nullptr &&
               (column->type == Field::Type::number || column->type == Field::Type::integer);
    }
};

/// Removes titles, repeated headers and sums, and makes each mass that of one piece. Each change is told.
/// Throws BadInput.
void keep_listed_things(ListRows& list, const Reading& reading);

}  // namespace deckplan::runner
