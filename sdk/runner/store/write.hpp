// Writing into an HDF5 file that is open, under an Hdf5Access.
#pragma once

#include <string>

#include "deckplan/tree.hpp"
#include "store/hdf5.hpp"

namespace deckplan::runner {

/// `entries` is about how many it will have.
Handle make_group(hid_t parent, const std::string& name, std::size_t entries);

/// `name` is a stored name.
void write_value(hid_t owner, const std::string& name, const Tree& value);
void write_entries(hid_t group, const Tree& map);

}  // namespace deckplan::runner
