// From the cells of any table file to a table: the one reader behind CSV, TSV and workbooks.
#pragma once

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// A list of maps of texts, without the empty cells. Numbers have a point for decimals, and their column's
/// unit after them. What could be read in two ways is refused with BadInput.
Tree read_table(Sheet sheet, const Reading& reading);

/// Throws BadInput if, with this row after `rows` others, a sheet that has `cells` passes a limit.
void check_size(const Row& row, std::size_t rows, std::size_t cells, const Location& where);

}  // namespace deckplan::runner
