// What tables and grids do alike with the cells of a workbook.
#pragma once

#include <span>

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// Throws BadInput for a date, an error, or a formula without its value. `column` is what to call its column.
void refuse_unless_value(const Cell& cell, std::string_view column, const Location& where);

/// A workbook's number as it is shown, with 15 digits at most; any other cell as it is.
std::string shown_text(const Cell& cell);

/// A workbook's count of days as in `2027-03-01`, `2027-03-01 14:30:00` or, below one day, `14:30:00`.
std::string date_text(const std::string& days, bool counts_from_1904);

/// A workbook's number with the unit that its format shows, as in `450 kg`.
std::string with_shown_unit(const Cell& cell, const NumberLabel& label);

/// Warns of the rows that count although they are hidden or struck out.
void tell_of_unseen_rows(std::span<const Row> rows, const Reading& reading);

}  // namespace deckplan::runner
