#include "arrange/model/problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace deckplan::arrange {

Problem::Problem(ship::Ship given_ship, std::vector<Item> given_items, std::vector<Relation> given_relations,
                 const Location& where, const Preparation& preparation)
    : ship(std::move(given_ship)),
      items(std::move(given_items)),
      relations(std::move(given_relations)),
      relations_of(items.size()) {
    for (std::uint32_t k = 0; k < relations.size(); ++k) {
        for (const auto* side : {&relations[k].from, &relations[k].to}) {
            for (const std::size_t item : *side) {
                if (item < items.size()) {
                    relations_of[item].push_back(k);
                }
            }
        }
    }
    for (const Item& item : items) {
        footprint += item.area();
        item_mass += item.mass;
        some_hug_boundary = some_hug_boundary || item.hugs_boundary();
        has_shapes = has_shapes || item.shape.form;
    }
    for (const ship::Deck& deck : ship.decks) {
        usable_area += deck.usable.area();
        largest_deck = std::max(largest_deck, deck.usable.area());
    }
    for (const ship::Deck& deck : ship.decks) {
        shares.push_back(usable_area > 0 ? footprint * deck.usable.area() / usable_area : 0);
    }
    patterns = patterns_among(items);
    find_sites();
    prepare_loadings(*this, where, preparation);
}

void Problem::connect(std::vector<Connection> given) {
    connections = std::move(given);
    std::map<std::pair<std::uint32_t, std::uint32_t>, double> costs;
    for (const Connection& connection : connections) {
        for (const std::uint32_t from : connection.from) {
            for (const std::uint32_t to : connection.to) {
                costs[{from, to}] += connection.cost;
                costs[{to, from}] += connection.cost;
            }
        }
    }
    links.resize(connections.empty() ? 0 : items.size());
    for (const auto& [ends, cost] : costs) {
        if (ends.first < items.size() && ends.first != ends.second && cost > 0) {
            links[ends.first].push_back({ends.second, cost});
        }
    }
}

void Problem::require_access(const Access& given, const Preparation& preparation) {
    access = given;
    for (const ship::Deck& deck : ship.decks) {
        standing_room.push_back(geometry::grown_round(deck.walkable.rings(), -given.radius(), 8e-4));
    }
    for (std::size_t deck = 0; preparation.tables && deck < ship.decks.size(); ++deck) {
        preparation.poll();
        way_grids.emplace_back(ship.decks[deck], given);
    }
}

void Problem::find_sites() {
    for (const ship::Deck& deck : ship.decks) {
        overhead_.push_back(ship.ceilings_over(deck));
    }
    for (std::size_t index = 0; index < items.size(); ++index) {
        const Item& item = items[index];
        for (std::uint32_t deck = 0; deck < ship.decks.size(); ++deck) {
            const auto too_low = ship::too_low(overhead_[deck], item.height).size();
            const Exclusion general = ship::exclusion_of(item, deck, ship, max_load(index, deck));
            const bool lacks_wall = item.walls && item.walls->on_deck[deck].rings().empty();
            sites_.push_back({general == Exclusion::none && lacks_wall ? Exclusion::lacks_wall : general,
                              static_cast<std::uint32_t>(too_low)});
        }
    }
}

bool Problem::has_present_layout() const {
    return std::ranges::any_of(items, [](const Item& item) { return item.present && !item.fixed; });
}

}  // namespace deckplan::arrange
