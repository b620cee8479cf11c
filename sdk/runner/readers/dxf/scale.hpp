// A drawing's unit, and the signs that its header has the wrong one.
#pragma once

#include "readers/dxf/figures.hpp"

namespace deckplan::runner::dxf {

/// By the option `unit`, or else by the header. Throws BadInput.
double metres_per_unit(const Document& document, const Reading& reading);

/// Warns if the unit is the header's, and makes the drawing too small or too large for a ship.
void check_scale(const Document& document, std::span<const Figure> figures, const Reading& reading);

}  // namespace deckplan::runner::dxf
