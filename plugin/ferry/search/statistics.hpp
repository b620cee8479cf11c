// Figures over scenarios.
#pragma once

#include <span>
#include <vector>

#include "ferry/search/outcomes.hpp"

namespace deckplan::ferry {

struct Spread {
    double mean = 0;
    double low = 0;  // of the 95% interval of the mean, by Student's t; NaN for one value
    double high = 0;
    double worst = 0;  // the least
};

Spread spread_of(std::span<const double> values);

/// For each type, the share of those that came that were not loaded.
std::vector<double> chances_left_behind(const Outcomes& outcomes, std::size_t types);

}  // namespace deckplan::ferry
