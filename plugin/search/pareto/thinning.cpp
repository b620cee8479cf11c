#include "search/pareto/thinning.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <limits>

#include "search/pareto/exposure.hpp"
#include "search/pareto/sorting.hpp"

namespace deckplan::search {
namespace {

constexpr double rounding = 1e-12;

struct Contender {
    std::size_t row;
    double volume = 0;  // that it holds alone
    bool stale = false;
    bool extreme = false;
};

/// The volume that the point in `row` dominates, and no other contender does.
double gain_among(const Matrix& points, std::span<const Contender> contenders, std::size_t row) {
    Matrix others(contenders.size() - 1, points.columns());
    std::size_t next = 0;
    for (const Contender& other : contenders) {
        if (other.row != row) {
            std::ranges::copy(points[other.row], others[next++].begin());
        }
    }
    return added_volume(others, points[row]);
}

/// Of those that tie for the best in an objective, it marks the one that holds the most.
void mark_extremes(const Matrix& points, std::span<Contender> contenders) {
    for (std::size_t j = 0; j < points.columns(); ++j) {
        double best = std::numeric_limits<double>::infinity();
        for (const Contender& one : contenders) {
            best = std::min(best, points[one.row][j]);
        }
        std::ranges::max_element(contenders, {}, [&](const Contender& one) {
            return std::pair(points[one.row][j] <= best + rounding, one.volume);
        })->extreme = true;
    }
}

}  // namespace

std::vector<std::size_t> thin(const Matrix& points, std::size_t size, double negligible) {
    std::vector<Contender> left;
    for (const std::size_t row : non_dominated(points)) {
        if (std::ranges::none_of(left, [&](const Contender& one) {
                return std::ranges::equal(points[one.row], points[row]);
            })) {
            left.push_back({row});
        }
    }
    if (left.empty()) {
        return {};
    }
    tbb::parallel_for(std::size_t{0}, left.size(),
                      [&](std::size_t k) { left[k].volume = gain_among(points, left, left[k].row); });
    mark_extremes(points, left);

    // A removal can only add to the others' volumes, so only the least is ever measured again.
    while (left.size() > 1) {
        const auto least = std::ranges::min_element(
            left, {}, [](const Contender& one) { return std::pair(one.extreme, one.volume); });
        if (left.size() <= size && (least->extreme || least->volume >= negligible)) {
            break;
        }
        if (least->stale) {
            least->volume = gain_among(points, left, least->row);
            least->stale = false;
            continue;
        }
        left.erase(least);
        for (Contender& one : left) {
            one.stale = true;
        }
    }
    std::vector<std::size_t> rows(left.size());
    std::ranges::transform(left, rows.begin(), &Contender::row);
    return rows;
}

}  // namespace deckplan::search
