// Numbered things that are joined into groups, a pair at a time.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace deckplan::geometry {

class DisjointSets {
  public:
    explicit DisjointSets(std::size_t count) : parents_(count) {
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    /// The member that stands for its group.
    std::uint32_t root_of(std::uint32_t member) {
        while (parents_[member] != member) {
            member = parents_[member] = parents_[parents_[member]];
        }
        return member;
    }

    /// The root of `kept` then stands for both groups.
    void join(std::uint32_t kept, std::uint32_t other) { parents_[root_of(other)] = root_of(kept); }

  private:
    std::vector<std::uint32_t> parents_;
};

}  // namespace deckplan::geometry
