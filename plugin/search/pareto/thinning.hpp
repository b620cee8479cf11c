// Choosing the points of a front that hold the most of its hypervolume. The reference is (1, ..., 1).
#pragma once

#include <vector>

#include "search/control/matrix.hpp"

namespace deckplan::search {

/// The ascending indices of at most `size` distinct, non-dominated points; of equal ones, the first. The
/// point that holds the least volume alone goes first, and one that holds less than `negligible` goes in any
/// case. The best in each objective goes last.
std::vector<std::size_t> thin(const Matrix& points, std::size_t size, double negligible);

}  // namespace deckplan::search
