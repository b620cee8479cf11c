// Triangle meshes, as a map of the arrays `vertices` [n, 3] and `triangles` [m, 3]. Numbers stay in the
// file's own units and axes. Both throw BadInput; `file` is only for locations.
#pragma once

#include <string>
#include <string_view>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// ASCII or binary.
Tree read_stl(std::string_view content, const std::string& file);

/// Wavefront OBJ: its vertices and its faces of any number of corners.
Tree read_obj(std::string_view content, const std::string& file);

}  // namespace deckplan::runner
