#pragma once

#include <string>
#include <string_view>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// One YAML document, with aliases expanded and `<<` merged. Every scalar is text or null, for a
/// description to type. A map's value has the location of its key. Throws BadInput.
/// `file` is only for locations.
Tree read_yaml(std::string_view content, const std::string& file, const std::string& encoding = "");

}  // namespace deckplan::runner
