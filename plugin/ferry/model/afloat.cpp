#include "ferry/model/afloat.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ship/afloat/loading.hpp"

namespace deckplan::ferry {
namespace {

using namespace ship;

constexpr double degrees_per_radian = 180 / std::numbers::pi;
constexpr double caution = 0.005;  // m, for the error of the table

/// t that the hull displaces at its depth.
double most_displacement(const Ship& ship) {
    return sea_water * ship.hull->immerse({.level = ship.depth}).volume;
}

std::string in_condition(const Condition& condition) {
    return condition.name.empty() ? "" : fmt::format(R"(in condition "{}" )", condition.name);
}

/// The list, by secant steps on the hull's own GZ from the angle that GM gives; 90° if it capsizes.
double angle_of_list(const Hull& hull, const Flotation& upright, const Vector3& centre, double gm) {
    const double offset = std::abs(centre.y - upright.immersion.centre.y);
    const ship::Side side = side_of_list(upright, centre);
    double angle = std::atan2(offset, std::max(gm, 0.01)) * degrees_per_radian;
    double last_angle = 0;
    double last_lever = -offset;
    // Below a tenth of a degree, GM is as exact as the levers are.
    for (int step = 0; step < 8 && std::abs(angle - last_angle) > 0.1; ++step) {
        const double lever = heel_curve(hull, {}, upright, centre, side, angle, 2).gz[1];
        const double slope = (lever - last_lever) / (angle - last_angle);
        last_angle = angle;
        last_lever = lever;
        angle = slope > 0 ? std::clamp(angle - lever / slope, 0.0, 90.0) : 90;
    }
    angle = std::abs(angle - last_angle) > 5 ? 90 : angle;  // it has found no angle of rest
    return side == ship::Side::starboard ? angle : -angle;
}

/// Whether no water comes in at this heel, which is positive to starboard.
bool stays_dry(const Ship& ship, const Flotation& upright, const Vector3& centre, double heel) {
    const double angle = std::abs(heel);
    return angle <= ship.limits.flooding_angle &&
           (ship.openings.empty() ||
            heel_curve(*ship.hull, ship.openings, upright, centre, side_of_list(upright, centre), angle, 2)
                    .flooding_angle == 90);
}

std::vector<double> stations_of(const Ship& ship) {
    const Box extent = ship.loaded_extent();
    return even_stations(extent.x0, extent.x1, ship.limits.on_strength() ? 256 : 2);
}

std::vector<Weight> all_weights(const Condition& condition, std::span<const Weight> cargo) {
    std::vector<Weight> weights = condition.weights;
    weights.insert(weights.end(), cargo.begin(), cargo.end());
    return weights;
}

std::string fault_in_full(const Ship& ship, std::span<const Condition> conditions, const Cargo& cargo) {
    const auto stations = stations_of(ship);
    for (const Condition& condition : conditions) {
        for (const Finding& finding :
             judge_on_hull(ship, condition, cargo, condition.fills, stations, ship::Curves::whole)
                 .findings.worst()) {
            if (finding.fails()) {
                return in_condition(condition) + describe(breach_of(finding));
            }
        }
    }
    return {};
}

}  // namespace

Obstacle obstacle_of(const Ship& ship, const VehicleType& type, const Standing& vehicle) {
    const double z = ship.decks[vehicle.deck].z;
    return {{vehicle.centre.x - type.length / 2, z, vehicle.centre.x + type.length / 2,
             z + (type.height > 0 ? type.height : 2 * type.vcg)},
            type.area()};
}

std::vector<Weight> weights_of(const Ship& ship, std::span<const VehicleType> types,
                               std::span<const Standing> vehicles) {
    std::vector<Weight> weights(vehicles.size());
    std::ranges::transform(vehicles, weights.begin(), [&](const Standing& vehicle) {
        return weight_of(ship, types[vehicle.type], vehicle);
    });
    return weights;
}

Cargo cargo_of(const Ship& ship, std::span<const VehicleType> types, std::span<const Standing> vehicles) {
    Cargo cargo{weights_of(ship, types, vehicles)};
    cargo.inertia = inertia_of(cargo.weights);
    if (ship.needs_full_judgement() && !ship.side_view.rings().empty()) {
        std::vector<Obstacle> obstacles(vehicles.size());
        std::ranges::transform(vehicles, obstacles.begin(), [&](const Standing& vehicle) {
            return obstacle_of(ship, types[vehicle.type], vehicle);
        });
        cargo.exposure = ship.side_view.exposure_of(obstacles);
    }
    return cargo;
}

std::vector<Condition> conditions_with(const Ship& ship, const Fills& fills) {
    std::vector<Condition> conditions = ship.conditions;
    for (std::size_t k = 0; k < conditions.size(); ++k) {
        conditions[k].fills = fills[k];
        ship.fill_tanks(conditions[k]);
    }
    return conditions;
}

Ship with_limits_in_port(const Sailing& sailing) {
    Ship ship = sailing.ship;
    ship.limits = sailing.loading_limits;
    ship.limits.radii = {};
    ship.limits.service = {};
    ship.damage.clear();
    return ship;
}

CargoTable::CargoTable(const Sailing& sailing, const geometry::Poll& poll)
    : depth_(sailing.ship.depth),
      flooding_angle_(sailing.ship.limits.flooding_angle),
      extent_(sailing.ship.deck_bounds()) {
    const Ship& ship = sailing.ship;
    for (const Vector3& opening : ship.openings) {
        opening_reach_ = std::max(opening_reach_, std::abs(opening.y));
    }
    for (std::uint32_t leg = 0; leg < sailing.legs(); ++leg) {
        double booked = 0;
        for (const VehicleType& type : sailing.types) {
            booked += type.sails_on(leg) ? type.count * type.mass : 0;
        }
        most_mass_ = std::max(most_mass_, booked);
    }
    most_mass_ += 1;
    for (const Condition& condition : ship.conditions) {
        const double mass = fixed_.emplace_back(sum_of(condition.weights)).mass;
        if (mass <= 0) {
            throw BadInput(sailing.location, fmt::format(R"({}the empty ship has no mass; give it "weights")",
                                                         in_condition(condition)));
        }
        most_mass_ = std::min(most_mass_, 0.999 * most_displacement(ship) - mass);
    }
    if (most_mass_ <= 0) {
        throw BadInput(sailing.location,
                       fmt::format("the empty ship sinks: its hull displaces only {:.1f} t at its depth",
                                   most_displacement(ship)));
    }

    entries_.resize(fixed_.size() * masses * centres);
    tbb::parallel_for(std::size_t{0}, fixed_.size() * masses, [&](std::size_t row) {
        const MassProperties& fixed = fixed_[row / masses];
        const double cargo = most_mass_ * static_cast<double>(row % masses) / (masses - 1);
        const Flotation level = float_level(*ship.hull, fixed.mass + cargo);
        for (std::size_t k = 0; k < centres; ++k) {
            poll();
            MassProperties total = fixed;
            total.add(cargo, extent_.x0 + extent_.length() * static_cast<double>(k) / (centres - 1), 0, 0);
            const Flotation afloat = float_upright(ship, level, total.lcg(), total.vcg());
            entries_[row * centres + k] = {attitude_of(ship, afloat), level.least_km(),
                                           afloat.immersion.centre.y, afloat.slope()};
        }
    });
    constexpr double noticeable = 5;  // degrees, where there is no limit
    own_moment_ = fixed_[0].moment_y - fixed_[0].mass * entries_[0].tcb;
    most_moment_ = fixed_[0].mass * std::max(entries_[0].level_km - fixed_[0].fluid_vcg(), 0.15) *
                   std::min({ship.limits.heel, sailing.loading_limits.heel, noticeable}) / degrees_per_radian;
    const auto trim_at = [&](std::size_t centre) {
        const Attitude& attitude = entries_[centres + centre].attitude;
        return attitude.draught_fwd - attitude.draught_aft;
    };
    const double lightest = most_mass_ / (masses - 1);
    own_trim_ = entries_[0].attitude.draught_fwd - entries_[0].attitude.draught_aft;
    most_trim_ = std::min({ship.limits.trim, sailing.loading_limits.trim, ship.depth / 2});
    trim_per_moment_ = std::max((trim_at(centres - 1) - trim_at(0)) / (lightest * extent_.length()), 1e-12);
    pivot_ = extent_.x0 + (own_trim_ - trim_at(0)) / (lightest * trim_per_moment_);
}

bool CargoTable::allows(const MassProperties& cargo, const Limits& limits) const {
    if (cargo.mass <= 0 || cargo.mass > most_mass_) {
        return cargo.mass <= 0;
    }
    const auto locate = [](double share, std::size_t count) {
        const double position = share * static_cast<double>(count - 1);
        const auto cell = static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(count - 2)));
        return std::pair(cell, position - static_cast<double>(cell));
    };
    const auto row = locate(cargo.mass / most_mass_, masses);
    const double along = (cargo.lcg() - extent_.x0) / extent_.length();
    const auto start = locate(along, centres);
    for (std::size_t k = 0; k < fixed_.size(); ++k) {
        // The table's cargo lies on the baseline. The ship floats alike with its cargo anywhere on one true
        // vertical, so the column to read is where that through the cargo meets the baseline.
        const auto slope_at = [&](std::size_t centre) {
            const Entry* lighter = &entries_[(k * masses + row.first) * centres + centre];
            return lighter->slope + row.second * (lighter[centres].slope - lighter->slope);
        };
        const double height = cargo.vcg() / extent_.length();
        const double gain = slope_at(start.first + 1) - slope_at(start.first);
        const double slope =
            (slope_at(start.first) + start.second * gain) / std::max(1 - height * gain * (centres - 1), 0.01);
        const auto column = locate(along + slope * height, centres);
        const Entry* near = &entries_[(k * masses + row.first) * centres + column.first];
        const auto read = [&](auto value) {
            const double lighter = value(near[0]) + column.second * (value(near[1]) - value(near[0]));
            const double heavier =
                value(near[centres]) + column.second * (value(near[centres + 1]) - value(near[centres]));
            return lighter + row.second * (heavier - lighter);
        };
        const MassProperties total = fixed_[k] + cargo;
        const double kg = total.fluid_vcg() + caution;
        const double gm = read([](const Entry& entry) { return entry.attitude.km; }) - kg;
        const double aft = read([](const Entry& entry) { return entry.attitude.draught_aft; });
        const double fwd = read([](const Entry& entry) { return entry.attitude.draught_fwd; });
        const double offset = std::abs(total.tcg() - near->tcb);
        // The angle stands in for its tangent, which is larger.
        const bool holds =
            gm >= limits.gm && read([](const Entry& entry) { return entry.level_km; }) >= kg &&
            (limits.heel == infinity || offset <= 0.98 * gm * limits.heel / degrees_per_radian) &&
            std::abs(fwd - aft) + std::min(caution, limits.trim / 10) <= limits.trim &&
            fwd - aft + caution <= limits.trim_by_bow && std::min(aft, fwd) >= limits.draught + caution &&
            depth_ - std::max(aft, fwd) >= limits.freeboard + caution &&
            read([](const Entry& entry) { return entry.attitude.opening_height; }) >=
                caution + opening_reach_ * offset / std::max(gm, 0.01) &&
            (flooding_angle_ == 90 || offset <= 0.98 * gm * flooding_angle_ / degrees_per_radian);
        if (!holds) {
            return false;
        }
    }
    return true;
}

Floating float_with(const Ship& ship, std::span<const Condition> conditions, const MassProperties& cargo) {
    const Limits& limits = ship.limits;
    Floating first;
    for (const Condition& condition : conditions) {
        const MassProperties total = sum_of(condition.weights) + cargo;
        const Flotation upright =
            float_upright(ship, float_level(*ship.hull, total.mass), total.lcg(), total.vcg());
        const Attitude attitude = attitude_of(ship, upright);
        const double gm = attitude.km - total.fluid_vcg();
        const Vector3 centre{total.lcg(), total.tcg(), total.fluid_vcg()};
        const double heel = angle_of_list(*ship.hull, upright, centre, gm);
        if (&condition == conditions.data()) {
            first = {heel,
                     attitude.draught_fwd - attitude.draught_aft,
                     gm,
                     attitude.draught_aft,
                     attitude.draught_fwd,
                     total.mass};
        }
        first.within_limits &= gm >= limits.gm && std::abs(heel) <= limits.heel && std::abs(heel) < 90;
        first.within_limits &= stays_dry(ship, upright, centre, heel);
        check_trim(limits, ship.depth, attitude, Caution::none,
                   [&](const Breach&) { first.within_limits = false; });
    }
    return first;
}

Bending bending_with(const Ship& ship, std::span<const Condition> conditions, std::span<const Weight> cargo) {
    Bending bending;
    for (const Condition& condition : conditions) {
        const auto weights = all_weights(condition, cargo);
        const double moment =
            Loaded(ship, float_level(*ship.hull, sum_of(weights).mass), weights)
                .check_girder(stations_of(ship), [&](const Breach&) { bending.within_limits = false; });
        bending.largest_moment = &condition == conditions.data() ? moment : bending.largest_moment;
    }
    return bending;
}

std::string first_breach(const Ship& ship, std::span<const Condition> conditions, const Cargo& cargo) {
    if (ship.needs_full_judgement()) {
        return fault_in_full(ship, conditions, cargo);
    }
    std::string fault;
    for (const Condition& condition : conditions) {
        const auto weights = all_weights(condition, cargo.weights);
        const Flotation level = float_level(*ship.hull, sum_of(weights).mass);
        const BreachReport report = [&](const Breach& breach) {
            fault = fault.empty() ? in_condition(condition) + describe(breach) : fault;
        };
        const Loaded loaded(ship, level, weights);
        loaded.check_afloat(report);
        if (!ship.limits.rule_out_capsizing()) {
            loaded.check_capsizing(report);
        }
        check_radii(ship.limits, inertia_of(weights).radii_of_gyration(), Caution::none, report);
        loaded.check_girder(stations_of(ship), report);
    }
    return fault;
}

std::string tightest_limit(const Ship& ship) {
    std::pair<double, std::string> tightest(infinity, "");
    for (const Condition& condition : ship.conditions) {
        for (const Finding& finding :
             judge_on_hull(ship, condition, {}, condition.fills, stations_of(ship), Curves::whole)
                 .findings.worst()) {
            if (finding.margin < tightest.first) {
                tightest = {finding.margin,
                            fmt::format("{}{} is {:.4g}, and its limit is {:.4g}", in_condition(condition),
                                        finding.words(), finding.value, finding.bound)};
            }
        }
    }
    return tightest.second;
}

}  // namespace deckplan::ferry
