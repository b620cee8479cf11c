// Who stands where on each leg, in the stored result of a ferry.
#pragma once

#include <string>
#include <vector>

#include "deckplan/tree.hpp"
#include "geometry/shapes/box.hpp"

namespace deckplan::present {

struct Leg {
    std::size_t index = 0;  // of the port at which it starts
    std::string name;       // as in "Oban to Mull"; empty for a single crossing
};

/// Those that the stage has planned. With the number of one, from 1, only that. Throws BadInput if it has no
/// such leg.
std::vector<Leg> legs_of(const Tree& stage, const Tree* number = nullptr);

/// The index of the port that a row of the stage's `vehicles` goes to.
std::size_t destination_of(const Tree& stage, const Tree& vehicle);

struct Stowed {
    std::size_t vehicle;  // its column in the arrays
    std::size_t type;
    std::size_t deck;
    geometry::Point centre;
    std::size_t order;  // of its last boarding
};

/// Null if it has no such goods.
const Tree* dangerous_class_of(const Tree& stage, const Stowed& one);

/// In the order of the arrays.
std::vector<Stowed> stowed_on(const Tree& stage, std::size_t scenario, std::size_t leg);

}  // namespace deckplan::present
