#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

/// The options of a file that are for drawings alone.
std::vector<Field> dxf_options();

/// The areas on the option's `layer` of a text DXF, in metres, with chords for curves: for a list, each as
/// {name, outline}; or else one, as points. With `block`, those of that block. A list whose entries need a
/// name gets one outline for each block or layer, named after that. A table with the column `cad_block` gets
/// a row for each named block reference. Throws BadInput.
Tree read_dxf(std::string_view content, const Reading& reading);

}  // namespace deckplan::runner
