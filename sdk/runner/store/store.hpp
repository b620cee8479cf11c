// Trees as HDF5 files. Whatever is written reads back as an equal tree.
#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// Writes a map, by way of a file in `folder`. If this fails, an earlier file is as it was.
void write_hdf5(const std::filesystem::path& file, const Tree& root,
                const std::filesystem::path& folder = {});

/// Whether to read the group or dataset with these keys, counted from where the reading starts.
using Wanted = std::function<bool(std::span<const std::string>)>;

/// Reads the group at `path`; null if there is none. Throws BadInput if the file is missing, damaged or not
/// HDF5.
Tree read_hdf5(const std::filesystem::path& file, std::span<const std::string> path = {},
               const Wanted& wanted = {});

}  // namespace deckplan::runner
