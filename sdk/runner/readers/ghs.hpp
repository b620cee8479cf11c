// GHS geometry files.
#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// Gives `parts`, each with its `name`, `kind`, `density` and `components`, and the critical `points`. A
/// component has its `name`, `effectiveness` and `mesh`. Lengths are in metres, with x forward and y to port.
/// Throws BadInput.
Tree read_ghs(std::string_view content, const Reading& reading);

}  // namespace deckplan::runner
