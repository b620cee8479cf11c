// Bounded simulated binary crossover (Deb and Agrawal 1995), as pymoo applies it.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "search/control/random.hpp"
#include "search/evolution/variation.hpp"

namespace deckplan::search {

/// Two parents, and room for two children that overlaps neither.
struct Mating {
    std::array<std::span<const double>, 2> parents;
    std::array<std::span<double>, 2> children;
};

/// Each gene in which the parents differ crosses with probability 1/2: its two values spread about their
/// mean, within the bounds, and go to the children in random order. Other genes are inherited as they are.
/// A larger `index` keeps the children nearer to the parents.
void cross(const Mating& mating, const Bounds& bounds, double index, Random& random);

/// The same from the same random numbers, without vector instructions and all in double precision.
void cross_plain(const Mating& mating, const Bounds& bounds, double index, Random& random);

/// What both versions share. A gene's random bits are a hash of its position (MurmurHash3's finaliser),
/// so that they do not depend on the width of the vectors.
namespace sbx {

constexpr double least_gap = 1e-14;  // parents that are no farther apart count as equal
constexpr std::uint32_t stride = 0x9e3779b9;
constexpr std::uint32_t first_multiplier = 0x85ebca6b;
constexpr std::uint32_t second_multiplier = 0xc2b2ae35;

}  // namespace sbx
}  // namespace deckplan::search
