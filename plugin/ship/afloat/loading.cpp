#include "ship/afloat/loading.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace deckplan::ship {
namespace {

constexpr double end_of_areas = 40;  // degrees: the IS Code measures no area beyond it

/// Whether the start of a curve keeps the criteria on the largest GZ and on its angle. More of the curve can
/// only raise that lever, and move it to a larger angle.
bool settles_is_code(const Levers& start) {
    const CriterionValues values = is_code_values(start, 0);
    constexpr std::array<std::size_t, 2> on_largest{3, 4};
    static_assert(is_code_criteria[3].name == "gz_from_30" && is_code_criteria[4].name == "angle_of_max_gz");
    return std::ranges::all_of(on_largest,
                               [&](std::size_t k) { return values[k] >= is_code_criteria[k].required; });
}

}  // namespace

Attitude attitude_of(const Ship& ship, const Flotation& afloat) {
    Attitude attitude{afloat.km(), afloat.water.draught_at(ship.aft_perpendicular),
                      afloat.water.draught_at(ship.fwd_perpendicular)};
    if (const Vector3* opening = ship.wettest_opening(afloat.water)) {
        attitude.opening_height = -afloat.water.depth_of(*opening);
        attitude.opening_x = opening->x;
    }
    return attitude;
}

Flotation float_upright(const Ship& ship, const Flotation& level, double lcg, double kg) {
    return ship.buoyancy == Buoyancy::level ? level : float_trimmed(*ship.hull, level, lcg, kg);
}

std::vector<double> girder_stations(const Limits& limits, std::vector<double> stations,
                                    std::span<const Weight> weights) {
    for (const Envelope& envelope : limits.strength) {
        for (const geometry::Point& corner : envelope.points) {
            stations.push_back(corner.x);
        }
    }
    return with_breaks(std::move(stations), weights);
}

GirderLoads closed_girder_loads(const Hull& hull, const Flotation& upright, std::span<const Weight> weights,
                                std::span<const double> stations) {
    GirderLoads loads = girder_loads(hull, upright.water, weights, stations);
    const MassProperties total = sum_of(weights);
    const double couple = gravity * total.mass * (total.vcg() - upright.kb()) * upright.slope();
    for (std::size_t k = 0; k < stations.size(); ++k) {
        loads.moment[k] += couple * share_of_couple(hull, stations[k]);
    }
    return loads;
}

Loaded::Loaded(const Ship& ship, const Flotation& level, std::vector<Weight> weights)
    : ship_(ship),
      weights_(std::move(weights)),
      total_(sum_of(weights_)),
      level_km_(level.least_km()),
      upright_(float_upright(ship, level, total_.lcg(), total_.vcg())) {}

HeelCurve Loaded::curve_to(Side side, double angle) const {
    const auto count = angle > 0 ? static_cast<std::size_t>(std::ceil(angle / heel_step)) + 1 : 0;
    HeelCurve curve =
        heel_curve(*ship_.hull, ship_.openings, upright_, centre_of_gravity(), side, heel_step, count);
    curve.flooding_angle = std::min(curve.flooding_angle, ship_.limits.flooding_angle);
    return curve;
}

GirderLoads Loaded::loads_at(std::span<const double> stations) const {
    return closed_girder_loads(*ship_.hull, upright_, weights_, stations);
}

void Loaded::check_afloat(const Limits& limits, const BreachReport& report) const {
    const double needed = limits.levers_needed(!ship_.openings.empty());
    const double at_first = std::max(end_of_areas, limits.heel < geometry::infinity ? limits.heel : 0);
    const auto enough_to = [&](Side to) {
        if (limits.is_code && at_first < needed) {
            if (HeelCurve start = curve_to(to, at_first); settles_is_code(levers_of(start))) {
                return start;
            }
        }
        return curve_to(to, needed);
    };
    const HeelCurve towards_list = enough_to(side());
    const HeelCurve away = limits.is_code ? enough_to(opposite(side())) : HeelCurve{};
    check_stability(limits, total_.fluid_vcg(), upright_.km(), level_km_,
                    {levers_of(towards_list), levers_of(away)}, Caution::none, report);
    check_trim(limits, ship_.depth, attitude_of(ship_, upright_), Caution::none, report);
}

void Loaded::check_capsizing(const BreachReport& report) const {
    const double gm = upright_.km() - total_.fluid_vcg();
    const double offset = std::abs(total_.tcg() - upright_.immersion.centre.y);
    // A GM below its limit is told as that.
    if (ship_.buoyancy == Buoyancy::level || gm < ship_.limits.gm || (gm >= 0 && offset < 1e-6)) {
        return;
    }
    // Mostly one lever settles it, a little past the list that GM gives.
    const double guess = std::clamp(1.5 * std::atan2(offset, gm) * 180 / std::numbers::pi, heel_step, 45.0);
    if (heel_curve(*ship_.hull, {}, upright_, centre_of_gravity(), side(), guess, 2).gz[1] > 0) {
        return;
    }
    const std::vector<double> gz = curve_to(side(), 90).gz;
    if (const double largest = std::ranges::max(std::span(gz).subspan(1)); !(largest > 0)) {
        report({Limit::capsizing, std::max(-largest, 1e-4), largest});
    }
}

double Loaded::check_girder(std::vector<double> stations, const BreachReport& report) const {
    const Limits& limits = ship_.limits;
    stations = girder_stations(limits, std::move(stations), weights_);
    const GirderLoads loads = loads_at(stations);
    if (limits.on_strength()) {
        Permissible(limits, stations).check(loads, Caution::none, report);
    }
    return largest_moment(loads, stations);
}

}  // namespace deckplan::ship
