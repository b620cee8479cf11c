#include "search/evolution/breeding.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>

#include "search/evolution/crossover.hpp"

namespace deckplan::search {
namespace {

using Range = tbb::blocked_range<std::size_t>;

constexpr int most_matings = 100;  // to replace duplicates, as in pymoo

}  // namespace

Breeder::Breeder(const Problem& problem, const Variation& variation, Population& population)
    : problem_(problem),
      variation_(variation),
      mutation_({problem.lower, problem.upper}, variation.mutation_index),
      population_(population),
      workshops_([&problem] {
          return Workshop{problem.make_evaluator(), Matrix(2, problem.lower.size()),
                          std::vector<double>(problem.objectives)};
      }) {}

void Breeder::propose_all(const Matrix& genes) {
    tbb::parallel_for(Range(0, genes.rows()), [&](const Range& rows) {
        Workshop& workshop = workshops_.local();
        for (std::size_t row = rows.begin(); row < rows.end(); ++row) {
            population_.propose(row, evaluate(workshop, hashed(genes[row]), infinity));
        }
    });
}

std::optional<std::int64_t> Breeder::breed(std::size_t count, const Random& random,
                                           const std::function<bool()>& cancelled) {
    const std::size_t pairs = (count + 1) / 2;
    draw_entrants(4 * pairs, random.branch(pairs));
    std::atomic<std::size_t> evaluations = 0;
    std::atomic<bool> abandoned = false;
    tbb::parallel_for(Range(0, pairs), [&](const Range& range) {
        Workshop& workshop = workshops_.local();
        std::size_t evaluated = 0;
        for (std::size_t pair = range.begin(); pair < range.end(); ++pair) {
            if (cancelled()) {
                abandoned = true;
                return;
            }
            const std::size_t children = std::min<std::size_t>(2, count - 2 * pair);
            evaluated += breed_pair(workshop, 2 * pair, children, random.branch(pair));
        }
        evaluations += evaluated;
    });
    if (abandoned) {
        return std::nullopt;
    }
    return static_cast<std::int64_t>(evaluations.load());
}

// Whole permutations, one after another, enter every member in equally many tournaments.
void Breeder::draw_entrants(std::size_t count, Random random) {
    const std::size_t members = population_.members().size();
    entrants_.resize((count + members - 1) / members * members);
    for (std::size_t begin = 0; begin < entrants_.size(); begin += members) {
        const auto permutation = std::span(entrants_).subspan(begin, members);
        std::iota(permutation.begin(), permutation.end(), 0);
        random.shuffle(permutation);
    }
}

std::size_t Breeder::breed_pair(Workshop& workshop, std::size_t first, std::size_t count, Random random) {
    const double hopeless = population_.worst_violation();
    std::array<std::uint32_t, 4> entrants{};
    std::copy_n(&entrants_[2 * first], entrants.size(), entrants.begin());
    std::size_t made = 0;
    for (int mating = 0; mating < most_matings && made < count; ++mating) {
        if (mating > 0) {
            for (std::uint32_t& entrant : entrants) {
                entrant = static_cast<std::uint32_t>(random.below(population_.members().size()));
            }
        }
        mate(workshop, entrants, random);
        for (std::size_t child = 0; child < 2 && made < count; ++child) {
            if (random.chance(variation_.mutation_probability)) {
                mutation_.apply(workshop.children[child], random);
            }
            const HashedGenes genes = hashed(workshop.children[child]);
            if (population_.contains(genes)) {
                continue;
            }
            const Design design = evaluate(workshop, genes, hopeless);
            if (design.violation.amount <= hopeless) {
                population_.propose(first + made, design);
            }
            ++made;
        }
    }
    return made;
}

void Breeder::mate(Workshop& workshop, std::span<const std::uint32_t, 4> entrants, Random& random) const {
    Mating mating;
    for (std::size_t i = 0; i < 2; ++i) {
        const std::size_t winner =
            population_.ranking().tournament(entrants[2 * i], entrants[2 * i + 1], random);
        mating.parents[i] = population_.members()[winner].genes.genes;
        mating.children[i] = workshop.children[i];
    }
    if (random.chance(variation_.crossover_probability)) {
        cross(mating, {problem_.lower, problem_.upper}, variation_.crossover_index, random);
    } else {
        std::ranges::copy(mating.parents[0], mating.children[0].begin());
        std::ranges::copy(mating.parents[1], mating.children[1].begin());
    }
}

Design Breeder::evaluate(Workshop& workshop, const HashedGenes& genes, double hopeless) const {
    Violation violation = workshop.evaluator->evaluate(genes.genes, hopeless, workshop.objectives);
    const auto is_finite = [&](std::size_t j) { return std::isfinite(workshop.objectives[j]); };
    const bool comparable =
        violation.amount > 0 || (violation.amount == 0 && std::ranges::all_of(problem_.optimised, is_finite));
    if (!comparable) {
        violation = {infinity, std::max<std::int64_t>(violation.count, 1)};
    }
    return {genes, workshop.objectives, violation};
}

}  // namespace deckplan::search
