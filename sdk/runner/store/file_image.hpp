// Building an HDF5 file in memory. On a full disk HDF5 cannot close a file, and then crashes at exit,
// so it never writes to one itself.
#pragma once

#include <functional>
#include <string>

#include "store/hdf5.hpp"

namespace deckplan::runner {

/// Creation properties of a group or a file that remembers the order of its links and attributes.
Handle keeping_order(hid_t property_class);

inline constexpr std::size_t superblock_size = 48;

/// The length that a closed file of ours states in its superblock. Cut to that, it cannot lose a byte
/// unnoticed.
std::uint64_t stated_size(std::string_view superblock);

/// The bytes of a new file. `fill` is given its root group, and closes all that it opens.
std::string build_file_image(const std::function<void(hid_t root)>& fill, std::size_t expected = 0);

}  // namespace deckplan::runner
