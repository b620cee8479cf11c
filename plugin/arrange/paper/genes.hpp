// A choice among `count` things as a real gene in [0, count], which is what NSGA-II varies.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/control/random.hpp"

namespace deckplan::arrange {

inline std::size_t choice_of(double gene, std::size_t count) {
    return std::min(static_cast<std::size_t>(static_cast<int>(gene)), count - 1);
}

/// Anywhere in the choice's interval, so that some mutations are enough to leave it. With one choice only
/// it is 0, and so are both bounds.
inline double gene_for(std::size_t choice, std::size_t count, search::Random& random) {
    return count > 1 ? static_cast<double>(choice) + random.uniform(0.001, 0.999) : 0;
}

inline double upper_bound_for(std::size_t count) {
    return count > 1 ? static_cast<double>(count) : 0;
}

/// The gene for `deck` among `decks`, or for the first of them if it is not one.
inline double deck_gene(std::uint32_t deck, const std::vector<std::uint32_t>& decks, search::Random& random) {
    const auto index = static_cast<std::size_t>(std::ranges::find(decks, deck) - decks.begin());
    return gene_for(index % decks.size(), decks.size(), random);
}

}  // namespace deckplan::arrange
