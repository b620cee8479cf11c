// How far apart the items of each row of `distances` stand.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::present {

/// The least and the greatest. With `nearest`, the greatest is that of each item's nearest partner.
std::pair<double, double> range_of_distances(const arrange::Problem& problem,
                                             const arrange::Relation& relation,
                                             const arrange::Layout& layout);

/// The arrays `least` and `greatest`, as [designs, rows].
Tree distance_tree(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                   const geometry::Poll& poll);

/// Of the first design. `rows` is the table `distances`.
std::vector<std::string> distances_in_words(const Tree& distances, std::span<const Tree> rows);

}  // namespace deckplan::present
