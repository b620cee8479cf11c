#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// Text with commas, semicolons or tabs between its cells, as a table. Throws BadInput.
Tree read_csv(std::string_view content, const Reading& reading);

}  // namespace deckplan::runner
