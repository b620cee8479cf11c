// The block references that stand for named things, as the rows of a table.
#pragma once

#include "readers/dxf/document.hpp"

namespace deckplan::runner::dxf {

/// Whether the field is a table with the column `cad_block`.
bool takes_references(const Field& field);

/// A row for each reference in model space, however deeply it is nested, that has an attribute NAME or whose
/// block is named ITEM_...: its name, layer, place and rotation, and what its block draws. `to_metres` leads
/// from the drawing's axes to those of the table. Throws BadInput, with a line but no file.
Tree references_table(const Document& document, const Reading& reading, const Placement& to_metres);

}  // namespace deckplan::runner::dxf
