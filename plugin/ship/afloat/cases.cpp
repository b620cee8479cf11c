#include "ship/afloat/cases.hpp"

#include <cmath>

namespace deckplan::ship {
namespace {

/// m from the water up to the lowest of the points.
double least_height(std::span<const Vector3> points, const WaterPlane& water) {
    double least = 1e3;
    for (const Vector3& point : points) {
        least = std::min(least, -water.depth_of(point));
    }
    return least;
}

Heeled heeled_of(const Ship& ship, HeelCurve curve, double step) {
    Heeled heeled{.gz = std::move(curve.gz),
                  .flooding_angle = std::min(curve.flooding_angle, ship.limits.flooding_angle),
                  .deck_edge_angle = angle_of_dipping(ship.deck_edge, curve.waters, step)};
    for (const WaterPlane& water : curve.waters) {
        heeled.clearance.push_back(least_height(ship.openings, water));
        heeled.freeboard.push_back(least_height(ship.deck_edge, water));
        heeled.draught_aft.push_back(water.draught_at(ship.aft_perpendicular));
        heeled.draught_fwd.push_back(water.draught_at(ship.fwd_perpendicular));
    }
    return heeled;
}

/// A ship that sinks or goes down by one end has no levers. These values fail every limit, and are finite so
/// that a table can hold them.
void mark_as_lost(const Ship& ship, double reserve, std::size_t count, Floated& floated) {
    floated.upright = {.draught_aft = 2 * ship.depth,
                       .draught_fwd = 2 * ship.depth,
                       .reserve = std::min(reserve, -0.01 * floated.total.mass)};
    const std::vector<double> under(count, -ship.depth);
    const std::vector<double> deep(count, 2 * ship.depth);
    floated.sides.fill({std::vector<double>(count, -1), under, under, deep, deep, 0, 0});
}

}  // namespace

std::vector<Case> cases_of(const Ship& ship) {
    std::vector<Case> cases(1);
    for (const Damage& damage : ship.damage) {
        Case& damaged = cases.emplace_back(Case{.drained = damage.tanks});
        const auto flood = [&](const Space& space) {
            if (space.body) {
                damaged.flooded.push_back({&*space.body, space.permeability});
            }
        };
        std::ranges::for_each(damage.tanks, [&](std::uint32_t k) { flood(ship.tanks[k]); });
        std::ranges::for_each(damage.compartments, [&](std::uint32_t k) { flood(ship.compartments[k]); });
    }
    for (const Lift& lift : ship.limits.service.lifts) {
        cases.emplace_back().on_hook.add(lift.load, lift.hook.x, lift.hook.y, lift.hook.z);
    }
    return cases;
}

Aboard::Aboard(const Ship& ship, const Case& in_case, const MassProperties& solids,
               std::span<const double> fills)
    : total(solids + in_case.on_hook) {
    for (std::size_t k = 0; k < fills.size(); ++k) {
        if (fills[k] <= 0 || !in_case.holds(k)) {
            continue;
        }
        const Tank& tank = ship.tanks[k];
        const Sounding level = tank.sounding_at(fills[k]);
        total.add(tank.mass_at(fills[k]), level.centre.x, level.centre.y, level.centre.z);
        if (Tank::is_slack(fills[k])) {
            total.free_surface += tank.density * level.inertia;
            if (tank.has_true_shift()) {
                liquids.emplace_back(tank, fills[k]);
            }
        }
    }
}

double Aboard::constant_free_surface() const {
    double moment = total.free_surface;
    for (const Liquid& liquid : liquids) {
        moment -= liquid.free_surface();
    }
    return moment;
}

FloatedOnHull float_case(const Ship& ship, const Case& in_case, const Aboard& aboard, double step,
                         std::size_t count, const geometry::Poll& poll) {
    const MassProperties& total = aboard.total;
    const Buoyant body(*ship.hull, in_case.flooded);
    FloatedOnHull result{{.total = total, .step = step}};
    Floated& floated = result.floated;
    const double reserve = sea_water * body.immerse({.level = ship.hull->most().z + 1}).volume - total.mass;
    if (reserve <= (in_case.flooded.empty() ? 0 : 1e-3 * total.mass) || total.mass <= 0) {
        mark_as_lost(ship, reserve, count, floated);
        return result;
    }
    const Flotation level = float_level(body, total.mass);
    const bool trims = ship.buoyancy == Buoyancy::trimmed || !in_case.flooded.empty();
    const Flotation& upright = result.upright =
        trims ? float_trimmed(body, level, total.lcg(), total.vcg()) : level;
    if (!in_case.flooded.empty() && std::abs(upright.slope()) > 0.99) {
        mark_as_lost(ship, reserve, count, floated);
        return result;
    }
    const SideView::AtWaterline side_view = ship.side_view.at(upright.water);
    floated.upright = {upright.km(),
                       level.least_km(),
                       level.lcb(),
                       upright.lcb(),
                       upright.slope(),
                       upright.water.draught_at(ship.aft_perpendicular),
                       upright.water.draught_at(ship.fwd_perpendicular),
                       side_view.length,
                       side_view.above.area,
                       side_view.above.moment_z,
                       side_view.below.height(),
                       reserve};
    const Vector3 centre{total.lcg(), total.tcg(),
                         (total.moment_z + aboard.constant_free_surface()) / total.mass};
    for (std::size_t k = 0; k < both_sides.size(); ++k) {
        floated.sides[k] = heeled_of(ship,
                                     heel_curve(body, ship.openings, upright, centre, both_sides[k], step,
                                                count, poll, aboard.liquids),
                                     step);
    }
    return result;
}

}  // namespace deckplan::ship
