// Local minimisation of a function with a gradient, by L-BFGS.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace deckplan::search {

/// Returns the value at `x`, and writes the gradient there.
using Smooth = std::function<double(std::span<const double> x, std::span<double> gradient)>;

/// Asked after each call with their number, the least value so far, and the length of the gradient there.
using Enough = std::function<bool(int calls, double value, double slope)>;

/// Moves `x` to the lowest point met, and returns its value. It ends when there is `enough`, or when rounding
/// allows no more progress. The curvature should be about 1.
double descend(const Smooth& function, std::vector<double>& x, const Enough& enough);

}  // namespace deckplan::search
