// Packing boxes ever more tightly: a side of the frame around them comes in, and they are parted again.
#pragma once

#include "arrange/search/context.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {

struct Pressed {
    search::MoveCount jostles;
    std::int64_t steps = 0;
};

/// Makes the layout feasible and then, if the items are to take little room, presses it for the rest of the
/// steps. It leaves the best layout that it has met.
Pressed press(Trial& trial, std::int64_t steps, PartialLayout& partial);

}  // namespace deckplan::arrange
