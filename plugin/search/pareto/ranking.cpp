#include "search/pareto/ranking.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace deckplan::search {
namespace {

constexpr std::uint32_t infeasible = std::numeric_limits<std::uint32_t>::max();

}  // namespace

Ranking::Ranking(std::size_t capacity, std::vector<std::size_t> optimised)
    : optimised_(std::move(optimised)),
      points_(capacity, optimised_.size()),
      violations_(capacity),
      ranks_(capacity),
      distances_(capacity),
      orders_(optimised_.size()),
      merges_(optimised_.size()),
      new_numbers_(capacity) {}

void Ranking::add(double violation, std::span<const double> objectives) {
    for (std::size_t j = 0; j < optimised_.size(); ++j) {
        points_[size_][j] = objectives[optimised_[j]];
    }
    violations_[size_] = violation;
    ranks_[size_] = infeasible;
    ++size_;
}

std::span<const std::uint32_t> Ranking::keep_best(std::size_t count, Random random) {
    merge_newcomers();
    fronts_ = sorter_.sort(points_, orders_, ranks_);
    choose_survivors(count, random);
    renumber();
    crowding_.measure(orders_, ranks_, fronts_, distances_);
    return survivors_;
}

void Ranking::merge_newcomers() {
    tbb::parallel_for(std::size_t{0}, orders_.size(), [&](std::size_t j) {
        auto& [newcomers, merged] = merges_[j];
        newcomers.clear();
        for (std::size_t design = merged_; design < size_; ++design) {
            if (violations_[design] == 0) {
                newcomers.push_back({points_[design][j], static_cast<std::uint32_t>(design)});
            }
        }
        std::ranges::sort(newcomers, [](const Score& a, const Score& b) {
            return a.value != b.value ? a.value < b.value : a.point < b.point;
        });
        merged.resize(orders_[j].size() + newcomers.size());
        std::ranges::merge(orders_[j], newcomers, merged.begin(), {}, &Score::value, &Score::value);
        std::swap(orders_[j], merged);
    });
}

void Ranking::choose_survivors(std::size_t count, Random& random) {
    front_sizes_.assign(fronts_, 0);
    for (const Score& score : orders_[0]) {
        ++front_sizes_[ranks_[score.point]];
    }
    std::size_t room = count;
    std::uint32_t split = 0;  // the first group that does not fit whole
    for (; split < fronts_ && front_sizes_[split] <= room; ++split) {
        room -= front_sizes_[split];
    }
    if (split == fronts_) {
        split = infeasible;
    } else {
        crowding_.measure(orders_, ranks_, fronts_, distances_);
        fronts_ = split + 1;
    }

    survives_.resize(size_);
    contenders_.clear();
    for (std::uint32_t design = 0; design < size_; ++design) {
        survives_[design] = ranks_[design] < split;
        if (ranks_[design] == split) {
            const double key = split == infeasible ? violations_[design] : -distances_[design];
            contenders_.push_back({key, static_cast<std::uint32_t>(random.bits()), design});
        }
    }
    const auto winners = std::span(contenders_).first(std::min(room, contenders_.size()));
    std::ranges::nth_element(contenders_, contenders_.begin() + std::ssize(winners),
                             [](const Contender& a, const Contender& b) {
                                 return std::tie(a.key, a.lot, a.design) < std::tie(b.key, b.lot, b.design);
                             });
    for (const Contender& winner : winners) {
        survives_[winner.design] = 1;
    }
}

void Ranking::renumber() {
    survivors_.clear();
    for (std::uint32_t design = 0; design < size_; ++design) {
        if (survives_[design] == 0) {
            continue;
        }
        const auto number = static_cast<std::uint32_t>(survivors_.size());
        for (std::size_t j = 0; j < optimised_.size(); ++j) {
            points_[number][j] = points_[design][j];
        }
        violations_[number] = violations_[design];
        ranks_[number] = ranks_[design];
        new_numbers_[design] = number;
        survivors_.push_back(design);
    }
    size_ = merged_ = survivors_.size();

    for (Order& order : orders_) {
        std::size_t kept = 0;
        for (const Score score : order) {
            order[kept] = {score.value, new_numbers_[score.point]};
            kept += survives_[score.point];
        }
        order.resize(kept);
    }
}

std::size_t Ranking::tournament(std::size_t a, std::size_t b, Random& random) const {
    if (violations_[a] != violations_[b]) {
        return violations_[a] < violations_[b] ? a : b;
    }
    if (violations_[a] == 0) {
        // Only a design of an earlier front can dominate.
        const auto [ahead, behind] = ranks_[a] < ranks_[b] ? std::pair(a, b) : std::pair(b, a);
        if (ranks_[a] != ranks_[b] &&
            std::ranges::equal(points_[ahead], points_[behind], std::less_equal{})) {
            return ahead;
        }
        if (distances_[a] != distances_[b]) {
            return distances_[a] > distances_[b] ? a : b;
        }
    }
    return random.chance(0.5) ? a : b;
}

}  // namespace deckplan::search
