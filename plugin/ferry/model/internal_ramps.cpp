#include "ferry/model/internal_ramps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace deckplan::ferry {
namespace {

const std::optional<ship::InternalRamp>& via_of(const ship::Ship& ship, const CarDeck& deck) {
    return deck.end == End::ramp ? ship.decks[deck.index].ramp_via : ship.decks[deck.index].exit_via;
}

void add_swath(const Swath& swath, std::vector<Swath>& swaths) {
    const auto covers = [](const Swath& one, const Swath& other) {
        return one.deck == other.deck && one.box.grown(rounding).contains(other.box);
    };
    if (std::ranges::none_of(swaths, [&](const Swath& other) { return covers(other, swath); })) {
        std::erase_if(swaths, [&](const Swath& other) { return covers(swath, other); });
        swaths.push_back(swath);
    }
}

/// Adds the way over `below` to the foot of an internal ramp. Hoistable decks count as down.
void add_crossing(const Sailing& sailing, const ship::InternalRamp& via, std::uint32_t index,
                  const CarDeck& below, Passage& passage) {
    const ship::Deck& deck = sailing.ship.decks[below.index];
    const auto ceilings = sailing.ship.ceilings_over(deck);
    const Box area = below.to_frame(via.area);
    std::map<std::size_t, std::shared_ptr<const std::vector<Box>>> walls;
    add_swath({index, via.area}, passage.swaths);
    for (std::size_t k = 0; k < sailing.types.size(); ++k) {
        const VehicleType& type = sailing.types[k];
        if (passage.takes[k] == 0 || type.bay_width > area.width() + rounding ||
            type.height > deck.height.value_or(infinity) + geometry::touch ||
            type.mass / type.area() > deck.max_load + rounding) {
            passage.takes[k] = 0;
            continue;
        }
        const auto low = ship::too_low(ceilings, type.height);
        auto& its_walls = walls[low.size()];
        its_walls = its_walls ? its_walls : below.walls_under(sailing, low);
        const double nose = std::min(area.x1, below.bounds.x1);
        const double y = area.centre().y - type.bay_width / 2;
        std::vector<Box> way;
        if (!below.approach_between(its_walls, type.bay_length, type.bay_width)
                 .add_way({nose, y, nose + type.bay_length, y + type.bay_width}, -infinity, {}, way)) {
            passage.takes[k] = 0;
        }
        for (const Box& box : way) {
            add_swath({index, below.to_ship(box)}, passage.swaths);
        }
    }
}

}  // namespace

Passage passage_to(const Sailing& sailing, const CarDeck& deck, const EndInUse& end_in_use) {
    Passage passage;
    std::vector<std::uint32_t> passed{deck.index};
    for (const auto* via = &via_of(sailing.ship, deck); via->has_value();) {
        const ship::InternalRamp& ramp = **via;
        if (std::ranges::count(passed, ramp.deck) > 0) {
            throw BadInput(
                ramp.location,
                fmt::format("the internal ramps from deck {} lead back to it, and never to the shore",
                            in_quotes(sailing.ship.decks[ramp.deck].name)));
        }
        passed.push_back(ramp.deck);
        for (std::size_t type = passage.takes.size(); type < sailing.types.size(); ++type) {
            passage.takes.push_back(deck.exclusion(type) == Exclusion::none ? 1 : 0);
        }
        const auto [index, below] = end_in_use(ramp);
        add_crossing(sailing, ramp, index, *below, passage);
        via = &via_of(sailing.ship, *below);
    }
    return passage;
}

}  // namespace deckplan::ferry
