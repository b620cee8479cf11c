// A JSON Schema (draft 7) of pipelines, for completion and checks in editors.
#pragma once

#include <string>

#include "deckplan/tree.hpp"

namespace deckplan::cli {

/// `descriptions` is a map from the names of stages to their descriptions.
std::string json_schema(const Tree& descriptions);

}  // namespace deckplan::cli
