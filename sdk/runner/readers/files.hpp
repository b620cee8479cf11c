// The one place where input files are found, read and handed to the reader of their format.
#pragma once

#include <string>

#include "deckplan/description.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Loads the file that the text `path` names, relative to the file in which `path` was written.
/// This is the FileLoader of `conform`. Throws BadInput.
Tree load_input(const Tree& path, const Field& field);

/// Loads a YAML file, whatever its name ends in. Throws BadInput.
Tree load_pipeline(const std::string& file);

}  // namespace deckplan::runner
