#include "search/evolution/mutation.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace deckplan::search {
namespace {

/// The quantile `chance` of the mutated value. Half of the probability lies on each side of `value`.
double mutated(double value, double lower, double upper, double power, double chance) {
    const double range = upper - lower;
    if (range == 0) {
        return value;
    }
    const bool down = chance <= 0.5;
    const double share = 2 * (down ? chance : 1 - chance);
    const double room = std::clamp((down ? value - lower : upper - value) / range, 0.0, 1.0);
    const double step = 1 - std::pow(share + (1 - share) * std::pow(1 - room, power), 1 / power);
    return std::clamp(value + (down ? -step : step) * range, lower, upper);
}

}  // namespace

Mutation::Mutation(const Bounds& bounds, double index)
    : bounds_(bounds),
      power_(index + 1),
      genes_per_log_(1 / std::log1p(-1 / std::max(2.0, static_cast<double>(bounds.lower.size())))) {}

void Mutation::apply(std::span<double> genes, Random& random) const {
    // The number of genes between two mutations is geometric, so one draw skips them all.
    const auto skip = [&] {
        return static_cast<std::size_t>(std::log(1 - random.uniform()) * genes_per_log_);
    };
    for (std::size_t gene = skip(); gene < genes.size(); gene += 1 + skip()) {
        genes[gene] =
            mutated(genes[gene], bounds_.lower[gene], bounds_.upper[gene], power_, random.uniform());
    }
}

}  // namespace deckplan::search
