#include "search/pareto/exposure.hpp"

#include <algorithm>
#include <cmath>

#include "search/pareto/hypervolume.hpp"

namespace deckplan::search {

// A ray from the reference leaves the dominated region through an exposed face.
Face draw_exposed(const Matrix& points, const Matrix& hopes, Random& random) {
    constexpr int rays = 48;
    std::vector<double> slowness(points.columns());
    Face drawn;
    double total = 0;
    for (int ray = 0; ray < rays; ++ray) {
        std::ranges::generate(slowness, [&] { return 1 / (1 - random.uniform()); });
        double farthest = 0;
        Face exit;
        for (std::size_t row = 0; row < points.rows(); ++row) {
            std::pair nearest(infinity, std::size_t{0});
            for (std::size_t j = 0; j < points.columns() && nearest.first > farthest; ++j) {
                nearest = std::min(nearest, {(1 - points[row][j]) * slowness[j], j});
            }
            if (nearest.first > farthest) {
                farthest = nearest.first;
                exit = {row, nearest.second};
            }
        }
        // The cone around the ray has this volume, and so this base over its height.
        const double cone = std::pow(farthest / std::ranges::min(slowness), points.columns());
        const double weight = cone / (1 - points[exit.row][exit.objective]) * hopes[exit.row][exit.objective];
        total += weight;
        drawn = random.uniform() * total < weight ? exit : drawn;
    }
    return drawn;
}

std::vector<double> exposed_shares(const Matrix& points, std::size_t row, int samples, Random& random) {
    std::vector<double> shares(points.columns());
    std::vector<double> sample(points.columns());
    std::size_t other = 0;  // the last to cover a sample, which is likely to cover the next
    for (std::size_t face = 0; face < shares.size(); ++face) {
        for (int k = 0; k < samples; ++k) {
            for (std::size_t j = 0; j < sample.size(); ++j) {
                sample[j] = j == face ? points[row][j] : random.uniform(points[row][j], 1);
            }
            std::size_t passed = 0;
            while (passed < points.rows() &&
                   (other == row || !std::ranges::equal(points[other], sample, std::less_equal()))) {
                other = other + 1 < points.rows() ? other + 1 : 0;
                ++passed;
            }
            shares[face] += passed == points.rows() ? 1.0 / samples : 0;
        }
    }
    return shares;
}

double added_volume(const Matrix& points, std::span<const double> point) {
    double whole = 1;
    for (const double value : point) {
        whole *= std::max(0.0, 1 - value);
    }
    Matrix shared(points.rows(), points.columns());
    for (std::size_t row = 0; row < points.rows(); ++row) {
        std::ranges::transform(points[row], point, shared[row].begin(), std::ranges::max);
    }
    return std::max(0.0, whole - hypervolume(shared, std::vector(point.size(), 1.0)));
}

}  // namespace deckplan::search
