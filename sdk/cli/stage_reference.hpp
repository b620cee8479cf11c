// Stage descriptions as text. Each function takes a map from stage names to descriptions.
#pragma once

#include <string>

#include "deckplan/tree.hpp"

namespace deckplan::cli {

/// A line for each stage.
std::string stage_list(const Tree& descriptions);

/// Every parameter, with those inside it indented below it.
std::string plain_reference(const Tree& descriptions);

/// A section with a table for each stage.
std::string markdown_reference(const Tree& descriptions);

}  // namespace deckplan::cli
