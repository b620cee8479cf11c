#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// A sheet of an Office Open XML workbook, as a table: the one named by the option `sheet`, or else the only
/// one that has the columns needed. Formulas give the values that were saved with them. Throws BadInput.
Tree read_xlsx(std::string_view content, const Reading& reading);

}  // namespace deckplan::runner
