#pragma once

#include <string>
#include <string_view>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Comma-separated text with a header, as a list of maps of texts. Empty cells and rows are left out.
/// What could be read in two ways is refused with BadInput. `file` is only for locations.
Tree read_csv(std::string_view content, const std::string& file);

}  // namespace deckplan::runner
