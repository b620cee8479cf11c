#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace deckplan::search {

/// A view of a design's genes, with their hash.
struct HashedGenes {
    std::span<const double> genes;
    std::uint64_t hash = 0;
};

HashedGenes hashed(std::span<const double> genes);

/// A set of gene strings of one length, compared bit for bit. It keeps views, not copies.
class GeneIndex {
  public:
    explicit GeneIndex(std::size_t capacity);

    void clear();

    /// False if equal genes are there already.
    bool insert(const HashedGenes& design);

    [[nodiscard]] bool contains(const HashedGenes& design) const { return table_[find(design)] != 0; }

  private:
    /// The cell that holds `design`, or else the empty one where it belongs.
    [[nodiscard]] std::size_t find(const HashedGenes& design) const;

    std::vector<HashedGenes> designs_;
    std::vector<std::uint32_t> table_;  // open addressing; 1 + an index into `designs_`, or 0
};

}  // namespace deckplan::search
