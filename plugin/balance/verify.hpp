// The last word on a layout, by plain geometry that shares nothing with the phi-functions.
#pragma once

#include <string>
#include <vector>

#include "balance/problem.hpp"

namespace deckplan::balance {

/// m between two objects that are each shrunk by 0.4 µm or less; zero if they meet even so.
double distance_apart(const Shape& one, const Pose& at, const Shape& other, const Pose& other_at);

/// Whether an object, shrunk likewise, is inside the container and `least` from its side.
bool is_inside(const Container& container, double size, const Shape& shape, const Pose& at, double least);

/// A sentence for each rule that the layout breaks by more than 1e-6, the limits first; at most `most`.
std::vector<std::string> faults_of(const Problem& problem, const Layout& layout, std::size_t most);

}  // namespace deckplan::balance
