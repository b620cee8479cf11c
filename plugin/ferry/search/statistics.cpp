#include "ferry/search/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

namespace deckplan::ferry {
namespace {

/// The 97.5% point of Student's t: tabulated, and then by Abramowitz and Stegun's series 26.7.5.
double student_t(std::size_t freedom) {
    constexpr std::array table{
        std::numeric_limits<double>::quiet_NaN(), 12.7062, 4.3027, 3.1824, 2.7764, 2.5706};
    if (freedom < table.size()) {
        return table[freedom];
    }
    constexpr double z = 1.959964;
    constexpr double s = z * z;
    constexpr double g1 = z * (s + 1) / 4;
    constexpr double g2 = z * ((5 * s + 16) * s + 3) / 96;
    constexpr double g3 = z * (((3 * s + 19) * s + 17) * s - 15) / 384;
    constexpr double g4 = z * ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
    const auto n = static_cast<double>(freedom);
    return z + (g1 + (g2 + (g3 + g4 / n) / n) / n) / n;
}

}  // namespace

Spread spread_of(std::span<const double> values) {
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    const double half = student_t(values.size() - 1) * std::sqrt(squares / std::max(count - 1, 1.0) / count);
    return {mean, mean - half, mean + half, std::ranges::min(values)};
}

std::vector<double> chances_left_behind(const Outcomes& outcomes, std::size_t types) {
    std::vector<double> came(types);
    std::vector<double> chances(types);
    for (std::size_t k = 0; k < outcomes.type.size(); ++k) {
        if (outcomes.lane[k] != not_come) {
            const auto type = static_cast<std::size_t>(outcomes.type[k]);
            ++came[type];
            chances[type] += outcomes.order[k] < 0 ? 1 : 0;
        }
    }
    for (std::size_t type = 0; type < types; ++type) {
        chances[type] /= std::max(came[type], 1.0);
    }
    return chances;
}

}  // namespace deckplan::ferry
