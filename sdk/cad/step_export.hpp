// Named solids as a STEP assembly.
#pragma once

#include <istream>
#include <string>

namespace deckplan::cad {

/// `request` is the JSON of what the service `step_file` takes; plugin.h describes it.
std::string write_step(std::istream& request);

}  // namespace deckplan::cad
