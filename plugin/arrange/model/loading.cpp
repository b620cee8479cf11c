#include "arrange/model/loading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "arrange/model/problem.hpp"
#include "ship/criteria/icing.hpp"
#include "ship/criteria/ship_types.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t station_count = 128;

double total_of(std::span<const double> masses) {
    return std::accumulate(masses.begin(), masses.end(), 0.0);
}

/// The share of a stack of pipes that water fills goes by the least freeboard that the condition can have.
std::vector<double> item_masses_in(const Problem& problem, std::size_t condition) {
    const ship::Ship& ship = problem.ship;
    std::vector<double> masses;
    const auto with_share = [&](double share) {
        masses.clear();
        for (const Item& item : problem.items) {
            const double water =
                item.traps_water ? share * ship::sea_water * item.area() * item.solid_height() : 0;
            masses.push_back(item.is_aboard(condition) ? item.mass + water : 0);
        }
    };
    with_share(ship::share_trapped_in_pipes(0, 1));
    if (std::ranges::any_of(problem.items, &Item::traps_water)) {
        double most = ship::sum_of(ship.conditions[condition].weights).mass + total_of(masses);
        for (const ship::Tank& tank : ship.tanks) {
            most += ship.chooses_ballast && tank.is_ballast ? tank.mass_at(1) : 0;
        }
        most = std::clamp(most, 1e-3, 0.999 * ship::sea_water * ship.hull->volume());
        with_share(ship::share_trapped_in_pipes(ship.depth - ship::float_level(*ship.hull, most).water.level,
                                                ship.length()));
    }
    return masses;
}

void float_loading(const ship::Ship& ship, const std::string& when, const Location& where, Loading& loading) {
    const double most = ship::sea_water * ship.hull->immerse({.level = ship.depth}).volume;
    if (loading.mass >= most) {
        throw BadInput(
            where, fmt::format("the ship sinks{}: {:.1f} t of items and {:.1f} t of fixed weights are more "
                               "than the {:.1f} t that its hull displaces at its depth{}",
                               when, loading.item_mass(), loading.fixed.mass, most,
                               loading.mass > 10 * most ? "; are some masses in kg?" : ""));
    }
    loading.level = ship::float_level(*ship.hull, loading.mass);
    const auto* hole = ship.wettest_opening(loading.level.water);
    if (hole == nullptr || hole->z >= loading.level.water.level) {
        return;
    }
    if (const auto index = static_cast<std::size_t>(hole - ship.openings.data());
        index < ship.opening_names.size()) {
        throw BadInput(
            where,
            fmt::format("the opening {} is at z = {:.2f} m, below the waterline at {:.2f} m{}",
                        in_quotes(ship.opening_names[index]), hole->z, loading.level.water.level, when));
    }
    throw BadInput(ship.hull_location,
                   fmt::format("the hull has a hole at x = {:.2f}, y = {:.2f}, z = {:.2f} m, below "
                               R"(its waterline at {:.2f} m{}; close the mesh there, or say with )"
                               R"("watertight_to" up to which height it is shut)",
                               hole->x, hole->y, hole->z, loading.level.water.level, when));
}

/// The items as one weight at half the depth, where they balance the ship best.
ship::Weight typical_cargo(const ship::Ship& ship, const Loading& loading) {
    const geometry::Box decks = ship.decks.empty() ? ship.hull_plan : ship.deck_bounds();
    const double mass = std::max(loading.item_mass(), 1e-9);
    const geometry::Point balance =
        decks.nearest_to({(loading.mass * loading.level.lcb() - loading.fixed.moment_x) / mass,
                          -loading.fixed.moment_y / mass});
    return {loading.item_mass(), balance.x, balance.y, ship.depth / 2, decks.x0, decks.x1, 0, decks.width()};
}

/// By bisection, between all items on the lowest deck and all on the highest.
double find_most_item_moment(const Problem& problem, const Loading& loading,
                             const ship::ConditionTable& table, ship::CargoSums cargo) {
    ship::QuickJudge judge(problem.ship, table, loading.ballast_guide);
    const auto holds = [&](double moment) {
        cargo.mass.moment_z = moment;
        judge.judge(cargo);
        return std::ranges::none_of(judge.findings(), [](const ship::Finding& one) {
            return one.requirement->follows_kg && one.margin < one.requirement->caution;
        });
    };
    const auto [lowest, highest] = std::ranges::minmax_element(problem.ship.decks, {}, &ship::Deck::z);
    double own = 0;
    for (std::size_t k = 0; k < problem.items.size(); ++k) {
        own += loading.item_masses[k] * problem.items[k].vcg;
    }
    double low = own + loading.item_mass() * lowest->z;
    double high = own + loading.item_mass() * highest->z;
    // Where even the lowest fails, a limit asks for more than low decks, and the search must find out what.
    if (holds(high) || !holds(low)) {
        return geometry::infinity;
    }
    for (int halving = 0; halving < 30; ++halving) {
        const double middle = (low + high) / 2;
        (holds(middle) ? low : high) = middle;
    }
    return low;
}

void tabulate_in_full(const Problem& problem, std::size_t condition, const geometry::Poll& poll,
                      Loading& loading) {
    const ship::Ship& ship = problem.ship;
    const std::array typical{typical_cargo(ship, loading)};
    ship::CargoRange range{loading.item_mass(), 0, ship.chooses_ballast};
    std::vector<ship::Secured> secured;
    for (const Item& item : problem.items) {
        const geometry::Box box = item.bounds({});
        range.side_area += std::hypot(box.length(), box.width()) * item.solid_height();
        if (item.secured && item.is_aboard(condition)) {
            secured.push_back(
                secured_of(item, item.present.value_or(Placement{.x = loading.level.lcb()}), ship));
        }
    }
    const ship::ConditionTable& table =
        loading.full_table.emplace(ship, ship.conditions[condition], range, problem.stations, poll);
    const ship::GirderLoads loads = ship::weight_loads(typical, problem.stations);
    const ship::CargoSums cargo{ship::sum_of(typical), ship::inertia_of(typical), {}, secured, &loads};
    loading.ballast_guide = {ship, table, cargo};
    if (!ship.decks.empty()) {
        loading.most_item_moment = find_most_item_moment(problem, loading, table, cargo);
    }
}

void tabulate_trim(const Problem& problem, std::size_t condition, const geometry::Poll& poll,
                   Loading& loading) {
    const auto centre_with_items_at = [&](double x) {
        ship::MassProperties total = loading.fixed;
        total.add(total_of(loading.item_masses), x, 0, problem.ship.depth / 2);
        return ship::Vector3{total.lcg(), 0, total.vcg()};
    };
    loading.table.emplace(problem.ship, loading.level, problem.ship.conditions[condition].weights,
                          problem.stations, centre_with_items_at(problem.stations.front()),
                          centre_with_items_at(problem.stations.back()), poll);
}

}  // namespace

std::optional<ship::Obstacle> obstacle_of(const Item& item, const Placement& at, const ship::Ship& ship) {
    const geometry::Box box = item.bounds(at);
    const double z = ship.decks[at.deck].z;
    return item.solid_height() > 0
               ? std::optional(ship::Obstacle{{box.x0, z, box.x1, z + item.solid_height()}, item.area()})
               : std::nullopt;
}

ship::Secured secured_of(const Item& item, const Placement& at, const ship::Ship& ship) {
    const Outline outline = item.outline(at);
    const geometry::Box& box = outline.bounds();
    return {item.name,
            item.mass,
            outline.centre_of_gravity().x,
            {box.length(), box.width(), item.solid_height()},
            ship.decks.empty() ? ship::Stowage{} : ship.decks[at.deck].stowage,
            item.max_acceleration,
            item.max_securing_force};
}

void prepare_loadings(Problem& problem, const Location& where, const Preparation& preparation) {
    ship::Ship& ship = problem.ship;
    problem.masses_vary = std::ranges::any_of(
        problem.items, [](const Item& item) { return item.traps_water || !item.conditions.empty(); });
    problem.judged_in_full =
        ship.needs_full_judgement() || std::ranges::any_of(problem.items, &Item::secured);
    if (ship.hull) {
        // Shear has corners, which closer stations miss by less.
        const geometry::Box extent = ship.loaded_extent();
        problem.stations =
            ship::even_stations(extent.x0, extent.x1, (ship.limits.on_strength() ? 2 : 1) * station_count);
        if (ship.limits.on_strength()) {
            problem.permissible.emplace(ship.limits, problem.stations);
        }
        ship::add_own_ice(
            ship, [&](std::size_t condition) { return total_of(item_masses_in(problem, condition)); });
    }
    if (problem.counts_windage() && preparation.tables) {
        problem.exposure_table.emplace(ship);
    }
    for (std::size_t k = 0; k < ship.conditions.size(); ++k) {
        const ship::Condition& condition = ship.conditions[k];
        Loading& loading = problem.loadings.emplace_back(Loading{ship::sum_of(condition.weights),
                                                                 ship::inertia_of(condition.weights),
                                                                 item_masses_in(problem, k)});
        loading.mass = loading.fixed.mass + total_of(loading.item_masses);
        const std::string when =
            condition.name.empty() ? "" : fmt::format(R"( in condition "{}")", condition.name);
        if (loading.mass <= 0) {
            throw BadInput(
                where, fmt::format("nothing on board has a mass{}, so there is no centre of gravity", when));
        }
        if (!ship.hull) {
            continue;
        }
        float_loading(ship, when, where, loading);
        if (preparation.tables || ship.chooses_ballast) {
            (problem.judged_in_full ? tabulate_in_full : tabulate_trim)(problem, k, preparation.poll,
                                                                        loading);
        }
    }
}

}  // namespace deckplan::arrange
