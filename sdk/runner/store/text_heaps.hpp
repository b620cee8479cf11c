// The heaps in which an HDF5 file keeps its text. They have no checksum, and HDF5 1.10 trusts them, so that
// it hangs or crashes on a damaged one. The layouts are those of the HDF5 File Format Specification, III.E.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <vector>

namespace deckplan::runner {

class TextHeaps {
  public:
    /// Throws std::runtime_error if a heap is damaged. A file that has not changed is searched only once. The
    /// caller holds an Hdf5Access.
    static std::shared_ptr<const TextHeaps> of(const std::filesystem::path& file);

    /// Throws std::runtime_error unless each of the `count` references at `offset` leads to a text of its
    /// length.
    void check_references(std::uint64_t offset, std::uint64_t count) const;

    explicit TextHeaps(const std::filesystem::path& file);

  private:
    std::filesystem::path file_;
    std::map<std::uint64_t, std::vector<std::uint32_t>> lengths_;  // by a heap's address, and an index in it
};

}  // namespace deckplan::runner
