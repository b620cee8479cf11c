// The way between the shore and a deck that is reached by internal ramps.
#pragma once

#include <functional>
#include <vector>

#include "ferry/model/car_deck.hpp"

namespace deckplan::ferry {

/// A part of a way.
struct Swath {
    std::uint32_t deck;  // among the car decks
    Box box;             // in the ship's axes

    /// Whether something that stands in `other` bars it.
    [[nodiscard]] bool is_barred_by(std::uint32_t other_deck, const Box& other) const {
        return deck == other_deck && box.grown(-graze - 10 * rounding).meets(other);
    }
};

/// What must be clear on other decks while a vehicle drives between the shore and one end of a deck: each
/// internal ramp, and one way to it for all types.
struct Passage {
    std::vector<Swath> swaths;
    std::vector<std::uint8_t> takes;  // for each type; empty if the end is on the shore

    [[nodiscard]] bool lets_through(std::size_t type) const { return takes.empty() || takes[type] != 0; }
};

/// A car deck's index, and the end of it that is in use, from its index in the ship.
using EndInUse = std::function<std::pair<std::uint32_t, const CarDeck*>(const ship::InternalRamp&)>;

/// Throws BadInput if the ramps lead round in a circle.
Passage passage_to(const Sailing& sailing, const CarDeck& deck, const EndInUse& end_in_use);

}  // namespace deckplan::ferry
