// The CAD module, which reads IGES and STEP and writes STEP. It is a program of its own, so Open CASCADE can
// neither end the host nor meet the host's copy of itself.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Its answer. Throws BadInput at `where` if it is missing, refuses, fails or takes too long.
std::string ask_cad_module(const std::vector<std::string>& arguments, std::string_view input,
                           const Location& where);

/// The service `step_file`.
Tree step_file(const Tree& request);

}  // namespace deckplan::runner
