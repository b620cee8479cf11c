// Packing shapes ever more tightly: the frame around them shrinks a little, and they are parted again.
#pragma once

#include "arrange/search/context.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {

struct Squeezed {
    search::MoveCount frames;  // that were tried, and that the items were parted in
    std::int64_t steps = 0;
};

/// Finds places for the items that have none, and then shrinks the box around all as far as `steps` allow.
/// With `finishing` it takes only tiny steps, and never stirs the layout.
Squeezed squeeze(Trial& trial, std::int64_t steps, bool finishing, PartialLayout& partial);

}  // namespace deckplan::arrange
