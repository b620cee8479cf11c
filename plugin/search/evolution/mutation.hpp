#pragma once

#include <span>

#include "search/control/random.hpp"
#include "search/evolution/variation.hpp"

namespace deckplan::search {

/// Bounded polynomial mutation (Deb and Goyal 1996), as pymoo applies it: each gene mutates with
/// probability min(1/2, 1 / genes). A larger `index` makes smaller steps.
class Mutation {
  public:
    /// Keeps a view of the bounds.
    Mutation(const Bounds& bounds, double index);

    void apply(std::span<double> genes, Random& random) const;

  private:
    Bounds bounds_;
    double power_;
    double genes_per_log_;  // 1 / ln(the probability that a gene stays)
};

}  // namespace deckplan::search
