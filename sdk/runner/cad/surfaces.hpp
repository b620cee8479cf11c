// IGES and STEP files, as a mesh like those of mesh.hpp, but in metres and with the `tolerance` that it
// keeps. Both throw BadInput.
#pragma once

#include <string_view>

#include "readers/sheet.hpp"

namespace deckplan::runner {

Tree read_iges(std::string_view content, const Reading& reading);

Tree read_step(std::string_view content, const Reading& reading);

}  // namespace deckplan::runner
