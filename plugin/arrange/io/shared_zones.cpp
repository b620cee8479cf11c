#include "arrange/io/shared_zones.hpp"

#include <algorithm>

#include "deckplan/text.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {
namespace {

ship::Zone shared_zone(const Tree& cell, const ship::Ship& ship) {
    std::string names = cell.text();
    std::ranges::replace(names, '&', '|');
    std::vector rings(1, geometry::ring_of(ship.deck_bounds()));
    std::vector<std::uint32_t> decks(ship.decks.size());
    for (std::uint32_t deck = 0; deck < decks.size(); ++deck) {
        decks[deck] = deck;
    }
    std::optional<double> max_load;
    for (const std::string& name : schema::split_names(names)) {
        const ship::Zone& part = ship.zones[schema::index_of_name(ship.zones, name, "zone", cell.location())];
        rings = geometry::intersection(rings, part.region.rings());
        std::erase_if(decks, [&](std::uint32_t deck) { return !ship::lists_deck(part.decks, deck); });
        max_load = std::max(max_load, part.max_load);
    }
    if (rings.empty() || decks.empty()) {
        throw BadInput(cell.location(), "the zones " + in_quotes(cell.text()) + " have no area in common");
    }
    return {cell.text(), geometry::Region(rings), std::move(decks), max_load, true};
}

}  // namespace

void add_shared_zones(std::span<const Tree> items, ship::Ship& ship) {
    for (const Tree& row : items) {
        const Tree* cell = row.find("zone");
        if (cell != nullptr && cell->text().find('&') != std::string::npos &&
            std::ranges::count(ship.zones, cell->text(), &ship::Zone::name) == 0) {
            ship.zones.push_back(shared_zone(*cell, ship));
        }
    }
}

}  // namespace deckplan::arrange
