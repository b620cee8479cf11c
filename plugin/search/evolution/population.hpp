#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/control/matrix.hpp"
#include "search/control/problem.hpp"
#include "search/control/random.hpp"
#include "search/evolution/gene_index.hpp"
#include "search/pareto/ranking.hpp"

namespace deckplan::search {

/// An evaluated design, as a view.
struct Design {
    HashedGenes genes;
    std::span<const double> objectives;  // meaningful only if it is feasible
    Violation violation;
};

/// The members of an NSGA-II search, oldest first, and as many candidates for the next generation.
/// A design stays in one row for life; survival only changes who owns which row.
class Population {
  public:
    /// Has no members until the first `select`.
    Population(const Problem& problem, std::size_t size);

    /// Copies `design` in as candidate `number`, which is below the size. Different numbers may be
    /// proposed at the same time, while others read the members.
    void propose(std::size_t number, const Design& design);

    /// Keeps the best of members and candidates. A candidate that repeats another design is dropped,
    /// except at the start, which must fill the population.
    void select(Random random);

    [[nodiscard]] std::span<const Design> members() const { return members_; }
    [[nodiscard]] const Ranking& ranking() const { return ranking_; }
    [[nodiscard]] bool contains(const HashedGenes& genes) const { return index_.contains(genes); }
    [[nodiscard]] double worst_violation() const { return worst_violation_; }

    /// A copy of the members' genes.
    [[nodiscard]] Matrix genes() const;

  private:
    struct Candidate {
        Design design;
        bool proposed = false;
    };

    Matrix genes_;
    Matrix objectives_;
    std::vector<Design> members_;
    std::vector<std::size_t> member_rows_;
    std::vector<Candidate> candidates_;
    std::vector<std::size_t> candidate_rows_;
    std::vector<std::size_t> free_rows_;
    Ranking ranking_;
    GeneIndex index_;
    double worst_violation_ = 0;
};

}  // namespace deckplan::search
