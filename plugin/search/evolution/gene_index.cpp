#include "search/evolution/gene_index.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "search/control/random.hpp"

namespace deckplan::search {

HashedGenes hashed(std::span<const double> genes) {
    // Fletcher's checksum in independent lanes: two additions a gene, which compilers vectorise.
    // A collision costs only a comparison.
    constexpr std::size_t lanes = 4;
    std::array<std::uint64_t, lanes> sums{};
    std::array<std::uint64_t, lanes> weighted{};
    std::size_t at = 0;
    for (; at + lanes <= genes.size(); at += lanes) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            sums[lane] += std::bit_cast<std::uint64_t>(genes[at + lane]);
            weighted[lane] += sums[lane];
        }
    }
    std::uint64_t hash = 0;
    const auto absorb = [&hash](std::uint64_t word) {
        hash = (std::rotl(hash, 23) ^ word) * 0x9e3779b97f4a7c15;
    };
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        absorb(sums[lane] + std::rotl(weighted[lane], 32));
    }
    for (; at < genes.size(); ++at) {
        absorb(std::bit_cast<std::uint64_t>(genes[at]));
    }
    return {genes, Random(hash).bits()};
}

// A table that is mostly empty makes nearly every probe the first.
GeneIndex::GeneIndex(std::size_t capacity) : table_(std::bit_ceil(4 * capacity + 1)) {
    designs_.reserve(capacity);
}

void GeneIndex::clear() {
    designs_.clear();
    std::ranges::fill(table_, 0);
}

bool GeneIndex::insert(const HashedGenes& design) {
    std::uint32_t& cell = table_[find(design)];
    if (cell != 0) {
        return false;
    }
    designs_.push_back(design);
    cell = static_cast<std::uint32_t>(designs_.size());
    return true;
}

std::size_t GeneIndex::find(const HashedGenes& design) const {
    const auto is_design = [&](const HashedGenes& other) {
        return other.hash == design.hash &&
               (design.genes.empty() ||
                std::memcmp(other.genes.data(), design.genes.data(), design.genes.size_bytes()) == 0);
    };
    const std::size_t mask = table_.size() - 1;
    std::size_t cell = design.hash & mask;
    while (table_[cell] != 0 && !is_design(designs_[table_[cell] - 1])) {
        cell = (cell + 1) & mask;
    }
    return cell;
}

}  // namespace deckplan::search
