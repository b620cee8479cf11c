#include "search/evolution/population.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace deckplan::search {

Population::Population(const Problem& problem, std::size_t size)
    : genes_(2 * size, problem.lower.size()),
      objectives_(2 * size, problem.objectives),
      candidates_(size),
      candidate_rows_(2 * size),
      ranking_(2 * size, problem.optimised),
      index_(2 * size) {
    std::iota(candidate_rows_.begin(), candidate_rows_.end(), 0);
}

void Population::propose(std::size_t number, const Design& design) {
    const std::size_t row = candidate_rows_[number];
    std::ranges::copy(design.genes.genes, genes_[row].begin());
    std::ranges::copy(design.objectives, objectives_[row].begin());
    candidates_[number] = {{{genes_[row], design.genes.hash}, objectives_[row], design.violation}, true};
}

void Population::select(Random random) {
    const bool starting = members_.empty();
    free_rows_.clear();
    for (std::size_t number = 0; number < candidate_rows_.size(); ++number) {
        const bool proposed =
            number < candidates_.size() && std::exchange(candidates_[number].proposed, false);
        if (proposed && (starting || index_.insert(candidates_[number].design.genes))) {
            const Design& design = candidates_[number].design;
            ranking_.add(design.violation.amount, design.objectives);
            members_.push_back(design);
            member_rows_.push_back(candidate_rows_[number]);
        } else {
            free_rows_.push_back(candidate_rows_[number]);
        }
    }

    const std::span<const std::uint32_t> survivors = ranking_.keep_best(candidates_.size(), random);
    index_.clear();
    worst_violation_ = 0;
    std::size_t kept = 0;
    for (std::size_t member = 0; member < members_.size(); ++member) {
        if (kept == survivors.size() || survivors[kept] != member) {
            free_rows_.push_back(member_rows_[member]);
            continue;
        }
        index_.insert(members_[member].genes);
        worst_violation_ = std::max(worst_violation_, members_[member].violation.amount);
        members_[kept] = members_[member];
        member_rows_[kept++] = member_rows_[member];
    }
    members_.resize(kept);
    member_rows_.resize(kept);
    std::swap(candidate_rows_, free_rows_);
}

Matrix Population::genes() const {
    Matrix genes(members_.size(), genes_.columns());
    for (std::size_t member = 0; member < members_.size(); ++member) {
        std::ranges::copy(members_[member].genes.genes, genes[member].begin());
    }
    return genes;
}

}  // namespace deckplan::search
