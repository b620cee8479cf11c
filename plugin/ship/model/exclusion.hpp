// What keeps a piece of equipment or a vehicle off a whole deck.
#pragma once

#include <cstdint>

#include "ship/model/ship.hpp"

namespace deckplan::ship {

enum class Exclusion : std::uint8_t { none, not_allowed, not_in_zone, too_tall, too_heavy, lacks_wall };

/// `Load` has `allowed_decks`, `zone`, `height`, `mass` and `area()`. `max_load` stands in for the deck's
/// own.
template <typename Load>
Exclusion exclusion_of(const Load& load, std::uint32_t index, const Ship& ship,
                       std::optional<double> max_load = {}) {
    const Deck& deck = ship.decks[index];
    if (!lists_deck(load.allowed_decks, index)) {
        return Exclusion::not_allowed;
    }
    if (load.zone && !lists_deck(ship.zones[*load.zone].decks, index)) {
        return Exclusion::not_in_zone;
    }
    if (deck.height && load.height > *deck.height + geometry::touch) {
        return Exclusion::too_tall;
    }
    return load.mass / load.area() > max_load.value_or(deck.max_load) + 1e-9 ? Exclusion::too_heavy
                                                                             : Exclusion::none;
}

}  // namespace deckplan::ship
