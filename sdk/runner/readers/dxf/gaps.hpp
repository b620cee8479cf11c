// Telling the user where lines fail to close, and what would close them.
#pragma once

#include "readers/dxf/layers.hpp"
#include "readers/dxf/network.hpp"

namespace deckplan::runner::dxf {

/// As the drawing has it, in its own unit.
std::string position_in_words(Point point, double metres_per_unit);

/// About the narrowest gap among `loose`, which is not empty. `layers` are those that were read, in lower
/// case.
InputProblem describe_gap(const Document& document, const std::set<std::string>& layers,
                          std::span<const Figure> figures, const Network& network,
                          std::span<const Edge> loose, double metres_per_unit);

}  // namespace deckplan::runner::dxf
