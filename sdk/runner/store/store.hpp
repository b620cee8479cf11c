// Trees as HDF5 files. Whatever is written reads back as an equal tree.
#pragma once

#include <filesystem>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Writes a map. If this fails, an earlier file is as it was.
void write_hdf5(const std::filesystem::path& file, const Tree& root);

/// Throws BadInput if the file is missing, damaged or not HDF5.
Tree read_hdf5(const std::filesystem::path& file);

}  // namespace deckplan::runner
