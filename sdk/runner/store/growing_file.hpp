// A results file that is too large to build in memory. HDF5 does not survive a full disk, so the room for
// each part is claimed before HDF5 is given it.
#pragma once

#include <cstdint>
#include <memory>

#include "deckplan/tree.hpp"
#include "safe_file.hpp"

namespace deckplan::runner {

/// Every function throws Error if the disk refuses. An earlier file stays as it was until `finish` has ended.
class GrowingFile {
  public:
    /// It grows in `folder`.
    GrowingFile(const std::filesystem::path& file, const std::filesystem::path& folder);
    GrowingFile(const GrowingFile&) = delete;
    GrowingFile& operator=(const GrowingFile&) = delete;
    ~GrowingFile();

    /// Adds an entry to a group of the root.
    void add(const std::string& group, const std::string& key, const Tree& value);
    /// Adds the root's own entries, and puts the file in its place.
    void finish(const Tree& root);

  private:
    struct Open;

    template <class Work>
    void guarded(Work work);
    void make_room_for(const Tree& value) const;

    std::filesystem::path file_;
    std::unique_ptr<Open> open_;
};

}  // namespace deckplan::runner
