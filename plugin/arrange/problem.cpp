#include "arrange/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace deckplan::arrange {
namespace {

constexpr std::size_t station_count = 128;

}  // namespace

Problem::Problem(ship::Ship given_ship, std::vector<Item> given_items, std::vector<Relation> given_relations,
                 const Scores& given_worst, const Location& where, const Preparation& preparation)
    : ship(std::move(given_ship)),
      items(std::move(given_items)),
      relations(std::move(given_relations)),
      relations_of(items.size()) {
    for (std::uint32_t k = 0; k < relations.size(); ++k) {
        for (const auto* side : {&relations[k].from, &relations[k].to}) {
            for (const std::size_t item : *side) {
                relations_of[item].push_back(k);
            }
        }
    }
    for (const ObjectiveInfo& objective : objective_infos) {
        if (!objective.optional && (ship.hull || !objective.needs_hull)) {
            objectives.push_back(objective.objective);
        }
    }
    for (const Item& item : items) {
        footprint += item.area();
    }
    for (const ship::Deck& deck : ship.decks) {
        usable_area += deck.usable.area();
        largest_deck = std::max(largest_deck, deck.usable.area());
    }
    for (const ship::Deck& deck : ship.decks) {
        shares.push_back(usable_area > 0 ? footprint * deck.usable.area() / usable_area : 0);
    }
    find_sites();
    prepare_loadings(where, preparation);
    choose_worst(given_worst);
}

void Problem::find_sites() {
    for (const ship::Deck& deck : ship.decks) {
        overhead_.push_back(ship.ceilings_over(deck));
    }
    for (const Item& item : items) {
        for (std::uint32_t deck = 0; deck < ship.decks.size(); ++deck) {
            const auto too_low = ship::too_low(overhead_[deck], item.height).size();
            sites_.push_back({ship::bar_of(item, deck, ship), static_cast<std::uint32_t>(too_low)});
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
            return ship::Vector3{total.lcg(), 0, total.fluid_vcg()};
        };
        if (preparation.tables) {
            loading.table.emplace(ship, loading.level, condition.weights, stations,
                                  centre_with_items_at(stations.front()),
                                  centre_with_items_at(stations.back()), preparation.poll);
        }
    }
}

void Problem::choose_worst(const Scores& given) {
    const double length = ship.hull ? ship.hull->length() : ship.deck_bounds().length();
    const double beam = ship.hull ? ship.hull->beam() : ship.deck_bounds().width();
    double depth = ship.depth;
    if (!ship.hull && !ship.decks.empty()) {
        double tallest = 0;
        for (const Item& item : items) {
            tallest = std::max(tallest, item.solid_height());
        }
        depth = std::ranges::max_element(ship.decks, {}, &ship::Deck::z)->z + tallest;
    }
    worst[Objective::vcg] = depth;
    worst[Objective::deck_balance] = 1;
    worst[Objective::tcg] = beam / 2;
    worst[Objective::lcg_offset] = length / 2;
    worst[Objective::bending_moment] =
        std::ranges::max_element(loadings, {}, &Loading::mass)->mass * ship::gravity * length / 4;
    worst[Objective::bounding_box] = length * beam;
    for (const Item& item : items) {
        worst[Objective::relocation] += item.present && !item.fixed ? item.mass * length / 2 : 0;
    }
    for (const Relation& relation : relations) {
        const auto from = static_cast<double>(relation.from.size());
        const double to = relation.nearest               ? 1
                          : relation.from == relation.to ? (from - 1) / 2
                                                         : static_cast<double>(relation.to.size());
        worst[Objective::related_distance] += relation.weight * from * to * length / 2;
    }
    worst[Objective::free_rectangle_loss] = largest_deck;
    worst[Objective::roll_radius] = std::max(beam, depth);
    worst[Objective::pitch_radius] = worst[Objective::yaw_radius] = length / 2;
    for (const ObjectiveInfo& one : objective_infos) {
        const Objective objective = one.objective;
        const double value = given[objective] > 0 ? given[objective] : worst[objective];
        worst[objective] = value > 0 && value < geometry::infinity ? value : 1;
    }
}

double Problem::deck_balance(std::span<const double> footprint_on_deck) const {
    double off = 0;
    for (std::size_t deck = 0; deck < shares.size(); ++deck) {
        off += std::abs(footprint_on_deck[deck] - shares[deck]);
    }
    return footprint > 0 ? off / footprint : 0;
}

bool Problem::has_present_layout() const {
    return std::ranges::any_of(items, [](const Item& item) { return item.present && !item.fixed; });
}

ObjectiveInfo Problem::about(Objective objective) const {
    if (objective < Objective::host) {
        return info(objective);
    }
    const HostTerm& term = host_objectives.at(static_cast<std::size_t>(objective) - objective_infos.size());
    return {.objective = objective, .name = term.name, .unit = term.unit, .optional = true};
}

std::vector<Objective> Problem::objectives_with(std::span<const Objective> optimised) const {
    std::vector<Objective> all = objectives;
    std::ranges::copy_if(optimised, std::back_inserter(all),
                         [](Objective one) { return one < Objective::host && info(one).optional; });
    for (std::size_t k = 0; k < host_objectives.size(); ++k) {
        all.push_back(host_objective(k));
    }
    return all;
}

}  // namespace deckplan::arrange
