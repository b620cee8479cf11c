// What a workbook's styles say about the meaning of its cells.
#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

struct NumberFormat {
    bool is_date = false;
    NumberLabel label;
};

/// From a format code such as `0.0 "kg"` or `dd/mm/yy`.
NumberFormat read_number_format(std::string_view code);

/// For the formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30).
bool is_standard_date_format(unsigned id);

}  // namespace deckplan::runner
