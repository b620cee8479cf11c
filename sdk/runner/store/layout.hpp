// What the writer and the reader of results files agree on. docs/reference/results.md specifies it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "deckplan/tree.hpp"
#include "store/hdf5.hpp"

namespace deckplan::runner {

// Attributes that say how to read an object. No key is stored with a leading underscore.
inline constexpr const char* kind_attribute = "_kind";        // "list", "table" or "bytes"
inline constexpr const char* rows_attribute = "_rows";        // of a table
inline constexpr const char* present_attribute = "_present";  // which rows have a cell in this column

/// A key as the name of a link or attribute, with %XX for what HDF5 or we reserve.
std::string stored_name(std::string_view key);
std::string key_of(std::string_view name);

/// The type, in memory and in the file, of a boolean, integer, number or text.
Handle scalar_type(Tree::Kind kind);

/// The type of the alternative of Array::Values with this index. It needs no closing.
hid_t element_type(std::size_t index);

}  // namespace deckplan::runner
