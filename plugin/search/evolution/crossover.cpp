#include "search/evolution/crossover.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace deckplan::search {
namespace {

std::uint32_t gene_bits(std::uint32_t key, std::size_t gene) {
    std::uint32_t bits = key + static_cast<std::uint32_t>(gene) * sbx::stride;
    bits = (bits ^ (bits >> 16)) * sbx::first_multiplier;
    bits = (bits ^ (bits >> 13)) * sbx::second_multiplier;
    return bits ^ (bits >> 16);
}

/// The quantile `chance` of the spread factor, whose distribution is cut off where a child would go
/// farther than `room` beyond its parent.
double spread_factor(double gap, double room, double index, double chance) {
    const double beta = 1 + 2 * std::max(room, 0.0) / gap;
    const double alpha = 2 - std::pow(beta, -(index + 1));
    const double share = chance * alpha;
    return std::pow(share <= 1 ? share : 1 / (2 - share), 1 / (index + 1));
}

}  // namespace

void cross_plain(const Mating& mating, const Bounds& bounds, double index, Random& random) {
    const auto& [parents, children] = mating;
    const auto key = static_cast<std::uint32_t>(random.bits());
    std::uint64_t chosen = 0;
    for (std::size_t gene = 0; gene < parents[0].size(); ++gene) {
        chosen = gene % 64 == 0 ? random.bits() : chosen >> 1;
        const double low = std::min(parents[0][gene], parents[1][gene]);
        const double high = std::max(parents[0][gene], parents[1][gene]);
        const double gap = high - low;
        if ((chosen & 1) == 0 || gap <= sbx::least_gap) {
            children[0][gene] = parents[0][gene];
            children[1][gene] = parents[1][gene];
            continue;
        }
        const std::uint32_t bits = gene_bits(key, gene);
        const double chance = ((bits >> 8) | 1) * 0x1p-24;  // odd, so never 0
        const double lower = bounds.lower[gene];
        const double upper = bounds.upper[gene];
        const double mean = (low + high) / 2;
        const double below = mean - spread_factor(gap, low - lower, index, chance) * gap / 2;
        const double above = mean + spread_factor(gap, upper - high, index, chance) * gap / 2;
        children[bits & 1][gene] = std::clamp(below, lower, upper);
        children[~bits & 1][gene] = std::clamp(above, lower, upper);
    }
}

}  // namespace deckplan::search
