#include "search/evolution/chc.hpp"

#include <algorithm>
#include <numeric>

namespace deckplan::search {
namespace {

constexpr double divergence = 0.35;  // the share of the best's bits that a restart flips

}  // namespace

Chc::Chc(std::size_t length, Fitness fitness, const ChcOptions& options, Random random)
    : length_(length),
      fitness_(std::move(fitness)),
      options_(options),
      random_(random),
      threshold_(static_cast<std::ptrdiff_t>(length / 4)) {}

std::vector<Chc::Bits> Chc::random_strings() {
    std::vector<Bits> strings(options_.population, Bits(length_));
    for (Bits& bits : strings) {
        std::ranges::generate(bits, [&] { return random_.below(2); });
    }
    return strings;
}

const Chc::Bits& Chc::by_fitness(double total) {
    double lot = random_.uniform() * total;
    const auto drawn =
        std::ranges::find_if(members_, [&](const Member& member) { return (lot -= member.fitness) < 0; });
    return (drawn != members_.end() ? *drawn : members_[random_.below(members_.size())]).bits;
}

std::vector<Chc::Bits> Chc::one_point_children() {
    const double total =
        std::accumulate(members_.begin(), members_.end(), 0.0,
                        [](double sum, const Member& member) { return sum + member.fitness; });
    std::vector<Bits> children;
    while (children.size() < options_.population) {
        Bits one = by_fitness(total);
        Bits other = by_fitness(total);
        if (random_.chance(options_.crossover)) {
            const auto point = static_cast<std::ptrdiff_t>(1 + random_.below(length_ - 1));
            std::swap_ranges(one.begin() + point, one.end(), other.begin() + point);
        }
        for (Bits* child : {&one, &other}) {
            for (std::uint8_t& bit : *child) {
                bit ^= random_.chance(options_.mutation) ? 1 : 0;
            }
            children.push_back(std::move(*child));
        }
    }
    children.resize(options_.population);
    return children;
}

std::vector<Chc::Bits> Chc::half_uniform_children() {
    std::vector<std::size_t> order(members_.size());
    std::iota(order.begin(), order.end(), 0);
    random_.shuffle(std::span(order));
    std::vector<Bits> children;
    std::vector<std::size_t> differing;
    for (std::size_t k = 1; k < order.size(); k += 2) {
        Bits one = members_[order[k - 1]].bits;
        Bits other = members_[order[k]].bits;
        differing.clear();
        for (std::size_t bit = 0; bit < length_; ++bit) {
            if (one[bit] != other[bit]) {
                differing.push_back(bit);
            }
        }
        if (std::ssize(differing) / 2 > threshold_) {
            random_.shuffle(std::span(differing));
            for (const std::size_t bit : std::span(differing).first(differing.size() / 2)) {
                std::swap(one[bit], other[bit]);
            }
            children.push_back(std::move(one));
            children.push_back(std::move(other));
        }
    }
    return children;
}

std::vector<Chc::Bits> Chc::restart() {
    members_.resize(1);
    threshold_ = static_cast<std::ptrdiff_t>(divergence * (1 - divergence) * static_cast<double>(length_));
    std::vector<Bits> strings(options_.population - 1, members_[0].bits);
    for (Bits& bits : strings) {
        for (std::uint8_t& bit : bits) {
            bit ^= random_.chance(divergence) ? 1 : 0;
        }
    }
    return strings;
}

std::size_t Chc::advance(std::size_t most) {
    auto children = members_.empty()     ? random_strings()
                    : !options_.eshelman ? one_point_children()
                    : threshold_ < 0     ? restart()
                                         : half_uniform_children();
    children.resize(std::min(children.size(), most));
    const bool is_full = members_.size() == options_.population;
    bool any_survives = !is_full;
    const double worst = is_full ? members_.back().fitness : 0;
    for (Bits& bits : children) {
        const double fitness = fitness_(bits);
        any_survives = any_survives || fitness > worst;
        members_.push_back({std::move(bits), fitness});
    }
    std::ranges::stable_sort(members_, std::greater{}, &Member::fitness);
    members_.resize(std::min(members_.size(), options_.population));
    threshold_ -= any_survives ? 0 : 1;
    return children.size();
}

}  // namespace deckplan::search
