#include "search/pareto/sorting.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace deckplan::search {

std::size_t FrontSorter::sort(const Matrix& points, std::span<const Order> orders,
                              std::span<std::uint32_t> ranks) {
    const std::size_t count = orders[0].size();
    arrange(points, orders[0]);
    ranks_.assign(count, 0);
    if (dominators_.size() < count) {
        dominators_.resize(count);
    }
    for (std::size_t begin = 0; begin < count; begin += block) {
        find_dominators(orders.subspan(1), begin);
        raise_ranks(begin);
    }
    std::uint32_t fronts = 0;
    for (std::size_t place = 0; place < count; ++place) {
        ranks[point_at_[place]] = ranks_[place];
        fronts = std::max(fronts, ranks_[place] + 1);
    }
    return fronts;
}

void FrontSorter::arrange(const Matrix& points, const Order& first) {
    const std::size_t count = first.size();
    point_at_.resize(count);
    std::ranges::transform(first, point_at_.begin(), &Score::point);
    repeats_.assign(count, 0);
    for (std::size_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && first[end].value == first[begin].value) {
            ++end;
        }
        if (end - begin == 1) {
            continue;
        }
        std::ranges::sort(std::span(point_at_).subspan(begin, end - begin),
                          [&](std::uint32_t a, std::uint32_t b) {
                              return std::ranges::lexicographical_compare(points[a], points[b]);
                          });
        for (std::size_t place = begin + 1; place < end; ++place) {
            repeats_[place] = std::ranges::equal(points[point_at_[place - 1]], points[point_at_[place]]);
        }
    }
    place_of_.resize(points.rows());
    for (std::uint32_t place = 0; place < count; ++place) {
        place_of_[point_at_[place]] = place;
    }
}

void FrontSorter::find_dominators(std::span<const Order> orders, std::size_t begin) {
    const std::size_t count = point_at_.size();
    const auto include = [begin](Bitset& set, std::size_t place) {
        const std::size_t bit = place - begin;  // wraps around for a place before the block
        if (bit < block) {
            set[bit / 64] |= std::uint64_t{1} << (bit % 64);
        }
    };

    Bitset earlier{};
    for (std::size_t place = begin; place < count; ++place) {
        dominators_[place] = earlier;
        include(earlier, place);
    }
    for (const Order& order : orders) {
        Bitset no_worse{};
        std::size_t included = 0;
        for (const Score& score : order) {
            for (; included < count && order[included].value <= score.value; ++included) {
                include(no_worse, place_of_[order[included].point]);
            }
            Bitset& dominators = dominators_[place_of_[score.point]];
            for (std::size_t word = 0; word < no_worse.size(); ++word) {
                dominators[word] &= no_worse[word];
            }
        }
    }
}

void FrontSorter::raise_ranks(std::size_t begin) {
    for (std::size_t place = begin; place < point_at_.size(); ++place) {
        if (repeats_[place] != 0) {
            ranks_[place] = ranks_[place - 1];
            continue;
        }
        Bitset left = dominators_[place];
        if (left == Bitset{}) {
            continue;
        }
        for (std::size_t word = left.size(); word-- > 0;) {
            while (left[word] != 0) {
                const auto bit = static_cast<std::size_t>(63 - std::countl_zero(left[word]));
                const std::size_t dominator = begin + word * 64 + bit;
                ranks_[place] = std::max(ranks_[place], ranks_[dominator] + 1);
                left[word] ^= std::uint64_t{1} << bit;
                // Whatever dominates this dominator is in an earlier front, and so cannot matter.
                for (std::size_t other = 0; other < left.size(); ++other) {
                    left[other] &= ~dominators_[dominator][other];
                }
            }
        }
    }
}

std::vector<std::size_t> front_ranks(const Matrix& points) {
    std::vector<std::uint32_t> ranks(points.rows());
    if (points.columns() > 0) {
        Matrix numbers = points;
        std::ranges::replace_if(
            numbers.values(), [](double value) { return std::isnan(value); },
            std::numeric_limits<double>::infinity());
        std::vector<Order> orders(numbers.columns());
        for (std::size_t j = 0; j < orders.size(); ++j) {
            for (std::uint32_t i = 0; i < numbers.rows(); ++i) {
                orders[j].push_back({numbers[i][j], i});
            }
            std::ranges::sort(orders[j], {}, &Score::value);
        }
        FrontSorter().sort(numbers, orders, ranks);
    }
    return {ranks.begin(), ranks.end()};
}

std::vector<std::size_t> non_dominated(const Matrix& points) {
    const std::vector<std::size_t> ranks = front_ranks(points);
    std::vector<std::size_t> first;
    for (std::size_t i = 0; i < ranks.size(); ++i) {
        if (ranks[i] == 0) {
            first.push_back(i);
        }
    }
    return first;
}

}  // namespace deckplan::search
