#include <algorithm>
#include <cmath>
#include <vector>

#include "catch.hpp"
#include "search/control/matrix.hpp"
#include "search/evolution/crossover.hpp"
#include "search/vector_targets.hpp"

namespace deckplan::search {
namespace {

struct Parents {
    std::vector<double> lower;
    std::vector<double> upper;
    Matrix genes;
};

/// Genes of very different scales, among them equal bounds and parents that are equal, close or on a bound.
Parents awkward_parents(std::size_t genes, Random& random) {
    Parents parents{.genes = Matrix(2, genes)};
    for (std::size_t gene = 0; gene < genes; ++gene) {
        const double lower = random.uniform(-10, 10);
        const double upper = random.chance(0.1) ? lower : lower + std::pow(10, random.uniform(-3, 6));
        const double mother = random.chance(0.1) ? lower : random.uniform(lower, upper);
        const std::array fathers{mother, upper, std::min(upper, mother + 1e-9), random.uniform(lower, upper)};
        parents.lower.push_back(lower);
        parents.upper.push_back(upper);
        parents.genes[0][gene] = mother;
        parents.genes[1][gene] = fathers[std::min<std::size_t>(random.below(8), 3)];
    }
    return parents;
}

void compare_with_plain(std::size_t genes, double index, Random& random) {
    const Parents parents = awkward_parents(genes, random);
    const Bounds bounds{parents.lower, parents.upper};
    Matrix vector(2, genes);
    Matrix plain(2, genes);
    Random same = random;
    cross({{parents.genes[0], parents.genes[1]}, {vector[0], vector[1]}}, bounds, index, random);
    cross_plain({{parents.genes[0], parents.genes[1]}, {plain[0], plain[1]}}, bounds, index, same);
    REQUIRE(random.bits() == same.bits());

    for (std::size_t child = 0; child < 2; ++child) {
        for (std::size_t gene = 0; gene < genes; ++gene) {
            CAPTURE(genes, index, child, gene);
            // The spread factor is a float, so the error is relative to the step that it scales.
            const double mother = parents.genes[0][gene];
            const double step =
                std::abs(plain[child][gene] - mother) + std::abs(parents.genes[1][gene] - mother);
            REQUIRE(std::abs(vector[child][gene] - plain[child][gene]) <=
                    1e-5 * step + 1e-15 * std::abs(mother));
            REQUIRE(vector[child][gene] ==
                    std::clamp(vector[child][gene], bounds.lower[gene], bounds.upper[gene]));
        }
    }
}

}  // namespace

TEST_CASE("vector crossover matches the plain version on every target") {
    test::on_every_vector_target([] {
        Random random(1);
        for (const std::size_t genes : {0, 1, 3, 8, 63, 64, 65, 243, 256, 257, 1000}) {
            for (const double index : {0.0, 1.0, 2.5, 15.0, 20.0, 255.0}) {
                compare_with_plain(genes, index, random);
            }
        }
    });
}

}  // namespace deckplan::search
