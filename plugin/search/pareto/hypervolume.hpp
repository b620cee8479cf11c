#pragma once

#include <span>

#include "search/control/matrix.hpp"

namespace deckplan::search {

/// The exact volume that `points` dominate below `reference`, all objectives being minimised.
/// A point that is not below the reference in every objective, or that holds a NaN, adds nothing.
/// Throws std::invalid_argument if there are points and their dimension is not the reference's.
double hypervolume(const Matrix& points, std::span<const double> reference);

}  // namespace deckplan::search
