#include "arrange/model/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace deckplan::arrange {
namespace {

constexpr std::size_t station_count = 128;

}  // namespace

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
    prepare_loadings(where, preparation);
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
    for (const Item& item : items) {
        for (std::uint32_t deck = 0; deck < ship.decks.size(); ++deck) {
            const auto too_low = ship::too_low(overhead_[deck], item.height).size();
            sites_.push_back({ship::exclusion_of(item, deck, ship), static_cast<std::uint32_t>(too_low)});
        }
    }
}

void Problem::prepare_loadings(const Location& where, const Preparation& preparation) {
    double item_mass = 0;
    for (const Item& item : items) {
        item_mass += item.mass;
    }
    if (ship.hull) {
        const geometry::Box extent = ship.loaded_extent();
        stations = ship::even_stations(extent.x0, extent.x1, station_count);
        if (ship.limits.on_strength()) {
            // Shear has corners, which closer stations miss by less.
            stations = ship::even_stations(extent.x0, extent.x1, 2 * station_count);
            permissible.emplace(ship.limits, stations);
        }
    }
    for (const ship::Condition& condition : ship.conditions) {
        Loading& loading = loadings.emplace_back();
        loading.fixed = ship::sum_of(condition.weights);
        loading.fixed_inertia = ship::inertia_of(condition.weights);
        loading.mass = loading.fixed.mass + item_mass;
        const std::string when =
            condition.name.empty() ? "" : fmt::format(R"( in condition "{}")", condition.name);
        if (loading.mass <= 0) {
            throw BadInput(
                where, fmt::format("nothing on board has a mass{}, so there is no centre of gravity", when));
        }
        if (!ship.hull) {
            continue;
        }
        const double most = ship::sea_water * ship.hull->immerse({.level = ship.depth}).volume;
        if (loading.mass >= most) {
            throw BadInput(
                where,
                fmt::format("the ship sinks{}: {:.1f} t of items and {:.1f} t of fixed weights are more "
                            "than the {:.1f} t that its hull displaces at its depth{}",
                            when, item_mass, loading.fixed.mass, most,
                            loading.mass > 10 * most ? "; are some masses in kg?" : ""));
        }
        loading.level = ship::float_level(*ship.hull, loading.mass);
        if (const auto* hole = ship.wettest_opening(loading.level.water);
            hole != nullptr && hole->z < loading.level.water.level) {
            throw BadInput(ship.hull_location,
                           fmt::format("the hull has a hole at x = {:.2f}, y = {:.2f}, z = {:.2f} m, below "
                                       "its waterline at {:.2f} m{}; close the mesh there",
                                       hole->x, hole->y, hole->z, loading.level.water.level, when));
        }
        const auto centre_with_items_at = [&](double x) {
            ship::MassProperties total = loading.fixed;
            total.add(item_mass, x, 0, ship.depth / 2);
            return ship::Vector3{total.lcg(), 0, total.vcg()};
        };
        if (preparation.tables) {
            loading.table.emplace(ship, loading.level, condition.weights, stations,
                                  centre_with_items_at(stations.front()),
                                  centre_with_items_at(stations.back()), preparation.poll);
        }
    }
}

bool Problem::has_present_layout() const {
    return std::ranges::any_of(items, [](const Item& item) { return item.present && !item.fixed; });
}

}  // namespace deckplan::arrange
