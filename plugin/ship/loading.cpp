#include "ship/loading.hpp"

#include <cmath>

namespace deckplan::ship {

Attitude attitude_of(const Ship& ship, const Flotation& afloat) {
    Attitude attitude{afloat.km(), afloat.water.draught_at(ship.aft_perpendicular),
                      afloat.water.draught_at(ship.fwd_perpendicular)};
    if (const Vector3* opening = ship.wettest_opening(afloat.water)) {
        attitude.opening_height = -afloat.water.depth_of(*opening);
        attitude.opening_x = opening->x;
    }
    return attitude;
}

Flotation float_upright(const Ship& ship, const Flotation& level, double lcg) {
    return ship.buoyancy == Buoyancy::level ? level : float_trimmed(*ship.hull, level, lcg);
}

Loaded::Loaded(const Ship& ship, const Flotation& level, std::vector<Weight> weights)
    : ship_(ship),
      weights_(std::move(weights)),
      total_(sum_of(weights_)),
      level_km_(level.km()),
      upright_(float_upright(ship, level, total_.lcg())) {}

std::vector<double> Loaded::levers_to(double angle, const geometry::Poll& poll) const {
    const auto count = angle > 0 ? static_cast<std::size_t>(std::ceil(angle / heel_step)) + 1 : 0;
    return righting_levers(*ship_.hull, upright_, centre_of_gravity(), side(), heel_step, count, poll);
}

GirderLoads Loaded::loads_at(std::span<const double> stations) const {
    return girder_loads(*ship_.hull, upright_.water, weights_, stations);
}

void Loaded::check_afloat(const Limits& limits, const BreachReport& report) const {
    const auto gz = levers_to(limits.levers_needed());
    check_stability(limits, total_.fluid_vcg(), upright_.km(), level_km_, {gz, heel_step}, Caution::none,
                    report);
    check_trim(limits, ship_.depth, attitude_of(ship_, upright_), Caution::none, report);
}

double Loaded::check_girder(std::vector<double> stations, const BreachReport& report) const {
    const Limits& limits = ship_.limits;
    for (const Envelope& envelope : limits.strength) {
        for (const geometry::Point& corner : envelope.points) {
            stations.push_back(corner.x);
        }
    }
    stations = with_breaks(std::move(stations), weights_);
    const GirderLoads loads = loads_at(stations);
    if (limits.on_strength()) {
        Permissible(limits, stations).check(loads, Caution::none, report);
    }
    return largest_moment(loads, stations);
}

}  // namespace deckplan::ship
