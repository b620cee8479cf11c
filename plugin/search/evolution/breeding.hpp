#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "search/control/matrix.hpp"
#include "search/control/problem.hpp"
#include "search/control/random.hpp"
#include "search/evolution/mutation.hpp"
#include "search/evolution/population.hpp"
#include "search/evolution/variation.hpp"

namespace deckplan::search {

/// Makes and evaluates a population's candidates in parallel. One task takes a pair of children from the
/// tournaments to their evaluation, so that their genes stay in the cache, and a hopeless child is
/// never stored.
class Breeder {
  public:
    /// Keeps references to `problem` and `population`.
    Breeder(const Problem& problem, const Variation& variation, Population& population);

    /// Proposes each row of `genes`.
    void propose_all(const Matrix& genes);

    /// Breeds `count` children that repeat no member, or as many as it finds, and proposes those that
    /// could survive. Returns how many it evaluated, or nothing if it was cancelled.
    std::optional<std::int64_t> breed(std::size_t count, const Random& random,
                                      const std::function<bool()>& cancelled);

  private:
    /// What one thread works with.
    struct Workshop {
        std::unique_ptr<Evaluator> evaluator;
        Matrix children;
        std::vector<double> objectives;
    };

    void draw_entrants(std::size_t count, Random random);
    std::size_t breed_pair(Workshop& workshop, std::size_t first, std::size_t count, Random random);
    void mate(Workshop& workshop, std::span<const std::uint32_t, 4> entrants, Random& random) const;
    Design evaluate(Workshop& workshop, const HashedGenes& genes, double hopeless) const;

    const Problem& problem_;
    Variation variation_;
    Mutation mutation_;
    Population& population_;
    std::vector<std::uint32_t> entrants_;  // of the tournaments, two for each child
    tbb::enumerable_thread_specific<Workshop> workshops_;
};

}  // namespace deckplan::search
