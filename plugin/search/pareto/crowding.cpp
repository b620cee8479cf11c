#include "search/pareto/crowding.hpp"

#include <limits>
#include <numeric>

namespace deckplan::search {
namespace {

void add_gaps(std::span<const Score> front, std::span<double> distances) {
    if (front.empty()) {
        return;
    }
    const double range = front.back().value - front.front().value;
    if (range > 0 || front.size() <= 2) {
        distances[front.front().point] = infinity;
        distances[front.back().point] = infinity;
    }
    if (range > 0 && range < infinity) {
        for (std::size_t i = 1; i + 1 < front.size(); ++i) {
            distances[front[i].point] += (front[i + 1].value - front[i - 1].value) / range;
        }
    }
}

}  // namespace

void Crowding::measure(std::span<const Order> orders, std::span<const std::uint32_t> ranks,
                       std::size_t fronts, std::span<double> distances) {
    starts_.assign(fronts + 1, 0);
    for (const Score& score : orders[0]) {
        ++starts_[ranks[score.point] + 1];
        distances[score.point] = 0;
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    grouped_.resize(orders[0].size());
    for (const Order& order : orders) {
        if (fronts == 1) {
            add_gaps(order, distances);
            continue;
        }
        cursors_ = starts_;
        for (const Score& score : order) {
            grouped_[cursors_[ranks[score.point]]++] = score;
        }
        for (std::size_t front = 0; front < fronts; ++front) {
            add_gaps(std::span(grouped_).subspan(starts_[front], starts_[front + 1] - starts_[front]),
                     distances);
        }
    }
}

}  // namespace deckplan::search
