// Where a front can gain hypervolume. The reference is (1, ..., 1), and all points lie below it.
#pragma once

#include <span>
#include <vector>

#include "search/control/matrix.hpp"
#include "search/control/random.hpp"

namespace deckplan::search {

/// A point dominates a box, which has a face for each objective. The part of a face that no other point's box
/// covers is exposed. The hypervolume grows by that area as the objective falls.
struct Face {
    std::size_t row = 0;
    std::size_t objective = 0;
};

/// Draws a face, about in proportion to its exposed area times its entry in `hopes`, which has the shape of
/// `points`. There is one point at least.
Face draw_exposed(const Matrix& points, const Matrix& hopes, Random& random);

/// Estimates the share of each of a point's faces that is exposed.
std::vector<double> exposed_shares(const Matrix& points, std::size_t row, int samples, Random& random);

/// The volume that `point` dominates, and none of `points` does.
double added_volume(const Matrix& points, std::span<const double> point);

}  // namespace deckplan::search
