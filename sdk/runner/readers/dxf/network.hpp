// Lines joined wherever they meet, cross or nearly touch.
#pragma once

#include <span>

#include "readers/dxf/figures.hpp"

namespace deckplan::runner::dxf {

struct Edge {
    std::uint32_t from;  // nodes
    std::uint32_t to;
    std::uint32_t figure;  // the first that runs along it
};

/// No two edges cross or coincide.
struct Network {
    Path nodes;
    std::vector<Edge> edges;

    /// The edges at each node.
    [[nodiscard]] std::vector<std::uint32_t> degrees() const;
};

/// A free end is joined to the nearest other end within `tolerance` (m), or else to the nearest line.
/// Throws BadInput if there are too many crossings.
Network join_lines(std::span<const Figure> figures, double tolerance);

}  // namespace deckplan::runner::dxf
