// Tables whose columns have no names that are known beforehand, such as numbers under numbers.
#pragma once

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// A list of maps from headings to texts, without the empty cells. Numbers have a point for decimals. The
/// sheet is not empty. Throws BadInput.
Tree read_grid(Sheet sheet, const Reading& reading);

}  // namespace deckplan::runner
