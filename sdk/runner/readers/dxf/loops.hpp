// The areas that a network of lines encloses.
#pragma once

#include "readers/dxf/network.hpp"

namespace deckplan::runner::dxf {

struct Loop {
    Path ring;                           // anticlockwise
    std::vector<std::uint32_t> figures;  // that draw it, in their order in the file
    double area = 0;                     // m²
};

struct Loops {
    std::vector<Loop> outlines;  // around each part of the network that hangs together
    std::vector<Loop> rooms;     // which no line divides
    std::vector<Edge> loose;     // the edges that part no two areas
};

Loops find_loops(const Network& network);

}  // namespace deckplan::runner::dxf
