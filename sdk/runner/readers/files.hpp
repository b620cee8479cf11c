// The one place where input files are found, read and handed to the reader of their format.
#pragma once

#include <string>
#include <vector>

#include "deckplan/description.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Loads the file that `given` names, relative to the file in which that was written. It is a path, or a map
/// with a `file` and options for reading it. Warnings go to `notes`. Throws BadInput.
Tree load_input(const Tree& given, const Field& field, std::vector<InputProblem>* notes = nullptr);

/// Loads a YAML file, whatever its name ends in. Throws BadInput.
Tree load_pipeline(const std::string& file);

}  // namespace deckplan::runner
