#include "ship/afloat/condition_table.hpp"

#include <tbb/parallel_for.h>

#include <cmath>
#include <numbers>

#include "ship/criteria/icing.hpp"
#include "ship/criteria/judge.hpp"

namespace deckplan::ship {
namespace {

using Table = ConditionTable;

struct TableSettings {
    double mass_step = 0.02;  // of the displacement
    double most_mass_steps = 16;
    std::size_t centres = 21;
    std::size_t levels = 25;
};
constexpr TableSettings table_settings;

void add_shifts(const Table& table, Liquid liquid, Table::Shifts& shifts) {
    for (std::size_t side = 0; side < shifts.size(); ++side) {
        const double sign = side == 0 ? 1 : -1;
        for (std::size_t k = 1; k < Table::most_angles; ++k) {
            const Vector3 up{0, sign * table.sines[k], table.cosines[k]};
            shifts[side][k] -= sign * dot(liquid.shift(up), {0, up.z, -up.y});
        }
    }
}

Table::FreeTank tabulate_tank(const Ship& ship, std::uint32_t index, const Table& table,
                              const geometry::Poll& poll) {
    const Tank& tank = ship.tanks[index];
    const Vector3 size = tank.body ? tank.body->most() - tank.body->least() : Vector3{};
    Table::FreeTank tabulated{index, tank.mass_at(1), geometry::Spread::of_box(size.x, size.y, size.z),
                              std::vector<Table::Level>(table_settings.levels)};
    tbb::parallel_for(std::size_t{0}, table_settings.levels, [&](std::size_t k) {
        poll();
        // The shift changes fastest where the tank is nearly empty or nearly full.
        const double fill =
            (1 - std::cos(std::numbers::pi * static_cast<double>(k) / (table_settings.levels - 1))) / 2;
        const Sounding sounding = tank.sounding_at(fill);
        std::vector<Weight> weights;
        tank.add_as_weights(fill, weights);
        Table::Level& level = tabulated.levels[k];
        level = {fill,
                 sounding.centre,
                 tank.density * sounding.inertia,
                 {},
                 weight_loads(weights, table.stations)};
        if (!tank.has_true_shift()) {
            std::ranges::transform(table.sines, level.shifts[0].begin(),
                                   [&](double sine) { return sine * level.free_surface; });
            level.shifts[1] = level.shifts[0];
        } else if (Tank::is_slack(fill)) {
            add_shifts(table, {tank, fill}, level.shifts);
        }
    });
    return tabulated;
}

/// The masses and centres at which the intact ship can keep its limits on trim and draught, and some more.
geometry::Box intact_span(const Ship& ship, const Table& table, const CargoRange& cargo) {
    const MassProperties& fixed = table.cases[0].fixed;
    double most = fixed.mass + cargo.mass;
    if (table.iced) {
        most += ice_on({{cargo.side_area}}, ship.limits.service.icing).mass;
    }
    for (const Table::FreeTank& tank : table.free_tanks) {
        most += tank.mass;
    }
    const double least = fixed.mass + (cargo.comes_and_goes ? 0 : cargo.mass);
    most =
        std::max(least, std::min(most, 0.99 * sea_water * ship.hull->immerse({.level = ship.depth}).volume));
    const double slope = std::min(1.5 * ship.limits.trim + 0.1, ship.depth) / ship.length();
    geometry::Box span;
    for (const double mass : {least, (least + most) / 2, most}) {
        const Flotation level = float_level(*ship.hull, mass);
        const double reach =
            ship.buoyancy == Buoyancy::level
                ? ship.length() / 4
                : std::min(slope * level.immersion.longitudinal_inertia / level.immersion.volume,
                           ship.length() / 4);
        span = span.joined(geometry::Box{level.lcb() - reach, mass, level.lcb() + reach, mass});
    }
    return span;
}

/// That span, with what a case loses to the sea or has on the hook.
geometry::Box span_in_case(const Table& table, const Table::CaseTable& one, const geometry::Box& intact) {
    MassProperties drained;
    for (std::size_t k = 0; k < table.free_tanks.size(); ++k) {
        drained.add(one.holds[k] != 0 ? 0 : table.free_tanks[k].mass,
                    table.free_tanks[k].levels.back().centre.x, 0, 0);
    }
    const MassProperties& fixed = table.cases[0].fixed;
    geometry::Box span;
    for (const geometry::Point& corner : ring_of(intact)) {
        const double most_lost = drained.mass > 0 ? std::min((intact.y1 - intact.y0) / drained.mass, 1.0) : 0;
        for (const double lost : {0.0, most_lost}) {
            const double whole = std::max(corner.y, intact.y0 + lost * drained.mass);
            const double mass = std::max(whole + one.fixed.mass - fixed.mass - lost * drained.mass, 1e-3);
            span = span.joined(geometry::Point{
                (whole * corner.x + one.fixed.moment_x - fixed.moment_x - lost * drained.moment_x) / mass,
                mass});
        }
    }
    return span;
}

void set_axes(const geometry::Box& span, Table::CaseTable& one) {
    const double steps = std::min(std::ceil((span.width() - 1e-6) / (table_settings.mass_step * span.y0)),
                                  table_settings.most_mass_steps);
    one.masses = steps > 0 ? Table::Axis{span.y0, span.width() / steps, static_cast<std::size_t>(steps) + 1}
                           : Table::Axis{span.y0};
    one.centres = {span.x0, span.length() / (table_settings.centres - 1), table_settings.centres};
}

}  // namespace

ConditionTable::ConditionTable(const Ship& ship, const Condition& condition, const CargoRange& cargo,
                               std::span<const double> given_stations, const geometry::Poll& poll)
    : fixed_inertia(inertia_of(condition.weights)),
      iced(condition.iced),
      stations(given_stations.begin(), given_stations.end()) {
    for (std::size_t k = 0; k < most_angles; ++k) {
        sines[k] = std::sin(static_cast<double>(k) * heel_step * std::numbers::pi / 180);
        cosines[k] = std::cos(static_cast<double>(k) * heel_step * std::numbers::pi / 180);
    }
    for (const double x : stations) {
        couple_shares.push_back(ship.buoyancy == Buoyancy::level ? 0 : share_of_couple(*ship.hull, x));
    }
    if (ship.limits.on_strength()) {
        permissible.emplace(ship.limits, stations);
    }
    for (std::uint32_t k = 0; k < ship.tanks.size(); ++k) {
        slack_ballast_tanks += ship.tanks[k].is_ballast && Tank::is_slack(condition.fills[k]) ? 1 : 0;
        if (ship.tanks[k].is_ballast && cargo.free_ballast) {
            free_tanks.push_back(tabulate_tank(ship, k, *this, poll));
        }
    }
    const std::vector<Case> all = cases_of(ship);
    geometry::Box intact;
    for (const Case& in_case : all) {
        const Aboard aboard(ship, in_case, sum_of(condition.solids), condition.fills);
        CaseTable& one = cases.emplace_back(
            CaseTable{.fixed = aboard.total, .constant_free_surface = aboard.constant_free_surface()});
        one.kg = (one.fixed.moment_z + cargo.mass * ship.depth / 2) / (one.fixed.mass + cargo.mass);
        for (const FreeTank& tank : free_tanks) {
            one.holds.push_back(in_case.holds(tank.index) ? 1 : 0);
        }
        for (const Liquid& liquid : aboard.liquids) {
            add_shifts(*this, liquid, one.shifts);
        }
        intact = cases.size() == 1 ? intact_span(ship, *this, cargo) : intact;
        set_axes(span_in_case(*this, one, intact), one);
        one.nodes.resize(one.masses.count * one.centres.count);
    }
    const auto angles_at_rest = static_cast<std::size_t>(ship.limits.service.damage.heel / heel_step) + 2;
    loads.resize(cases[0].nodes.size());
    for (std::size_t index = 0; index < cases.size(); ++index) {
        CaseTable& one = cases[index];
        const auto angles = static_cast<std::size_t>(std::ceil(heel_needed(ship, index) / heel_step)) + 1;
        tbb::parallel_for(std::size_t{0}, one.nodes.size(), [&](std::size_t node) {
            MassProperties total;
            total.add(one.masses.at(node / one.centres.count), one.centres.at(node % one.centres.count), 0,
                      one.kg);
            auto [floated, upright] = float_case(ship, all[index], Aboard(total), heel_step, angles, poll);
            for (Heeled& heeled : floated.sides) {
                const std::size_t kept = all[index].flooded.empty() ? 1 : std::min(angles, angles_at_rest);
                heeled.clearance.resize(kept);
                heeled.freeboard.resize(kept);
                heeled.draught_aft = heeled.draught_fwd = {};
            }
            one.nodes[node] = std::move(floated);
            if (index == 0) {
                loads[node] = girder_loads(*ship.hull, upright.water, condition.weights, stations);
            }
        });
    }
}

}  // namespace deckplan::ship
