#include "search/pareto/hypervolume.hpp"

#include <algorithm>
#include <cstddef>

extern "C" double bench_hypervolume(const double* values, std::size_t count, std::size_t dimensions,
                                    const double* reference) {
    deckplan::search::Matrix points(count, dimensions);
    std::copy_n(values, count * dimensions, points.values().begin());
    return deckplan::search::hypervolume(points, {reference, dimensions});
}
