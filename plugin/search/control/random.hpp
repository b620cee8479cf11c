// Random numbers that are the same with every standard library.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <span>
#include <utility>

namespace deckplan::search {

/// A SplitMix64 stream (Steele, Lea and Flood 2014). Give each candidate its own through `branch`,
/// so that results do not depend on which thread makes it.
class Random {
  public:
    explicit Random(std::uint64_t seed) : state_(mix(seed + golden_gamma)) {}

    /// An independent stream, named by `index`. This one does not advance.
    [[nodiscard]] Random branch(std::uint64_t index) const { return Random(state_ ^ mix(index + 1)); }

    std::uint64_t bits() { return mix(state_ += golden_gamma); }

    /// In [0, 1).
    double uniform() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11)) * 0x1p-53; }

    double uniform(double low, double high) { return low + (high - low) * uniform(); }

    /// Between two positive numbers, with a uniform logarithm.
    double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }

    /// With mean 0 and variance 1 (Box and Muller).
    double normal() {
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    /// In [0, count), for a count below 2^32.
    std::size_t below(std::size_t count) { return ((bits() >> 32) * count) >> 32; }

    bool chance(double probability) { return uniform() < probability; }

    template <class T>
    void shuffle(std::span<T> values) {
        for (std::size_t left = values.size(); left > 1; --left) {
            std::swap(values[left - 1], values[below(left)]);
        }
    }

  private:
    static constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15;

    static constexpr std::uint64_t mix(std::uint64_t z) {
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    std::uint64_t state_;
};

}  // namespace deckplan::search
