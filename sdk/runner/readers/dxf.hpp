#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// The closed polylines and circles on the option's `layer` of a text DXF, in metres, with chords for arcs:
/// for a list, each as {name, outline}; or else the only one, as points. Throws BadInput.
Tree read_dxf(std::string_view content, const Reading& reading);

}  // namespace deckplan::runner
