#include "ship/criteria/damage.hpp"

#include <algorithm>

#include "ship/criteria/residual_levers.hpp"

namespace deckplan::ship {
namespace {

constexpr Requirement damage_afloat{"damage_afloat", "t",  "the buoyancy to spare after the damage",
                                    Bound::least,    1e-3, 0};
constexpr Requirement damage_heel{"damage_heel", "degrees", "the heel after the damage",
                                  Bound::most,   1,         3e-3};
constexpr Requirement damage_range{"damage_range", "degrees", "the range of GZ after the damage",
                                   Bound::least,   0.02,      6e-3};
constexpr Requirement damage_gz{"damage_gz", "m", "the largest GZ after the damage", Bound::least, 2, 6e-3};
constexpr Requirement damage_gm{"damage_gm", "m", "GM after the damage", Bound::least, 1, 5e-3};
constexpr Requirement damage_freeboard{"damage_freeboard", "m", "the freeboard after the damage",
                                       Bound::least,       1,   0.01};
constexpr Requirement damage_opening{
    "damage_opening", "m", "the margin to the lowest opening after the damage", Bound::least, 1, 0.01};

double largest_between(const ResidualLevers& levers, double rest, double end) {
    return end > rest ? levers.largest(rest, end).lever : 0;
}

}  // namespace

double at_heel(const Floated& floated, std::vector<double> Heeled::*curve, Side side, double angle) {
    return Levers{floated.to(angle < 0 ? opposite(side) : side).*curve, floated.step}.at(std::abs(angle));
}

FinalWaterline final_waterline(const Floated& damaged, Side side) {
    const ResidualLevers levers(damaged, side);
    const double rest = levers.rest();
    const double end = levers.end_of_range(rest);
    return {rest, end - rest, largest_between(levers, rest, end),
            at_heel(damaged, &Heeled::freeboard, side, rest)};
}

void judge_damage(const Ship& ship, std::string_view name, const Floated& damaged, Findings& findings) {
    const DamageLimits& limits = ship.limits.service.damage;
    findings.add(damage_afloat, damaged.upright.reserve, 0, name);
    if (limits.gm) {
        findings.add(damage_gm, damaged.gm(), *limits.gm, name);
    }
    for (const Side side : both_sides) {
        const ResidualLevers levers(damaged, side);
        const double rest = add_angle_of_rest(damage_heel, levers, limits.heel, findings, name);
        const double end = levers.end_of_range(rest);
        findings.add(damage_range, end - rest, limits.range, name);
        if (limits.gz > 0) {
            findings.add(damage_gz, largest_between(levers, rest, end), limits.gz, name);
        }
        findings.add(damage_freeboard, at_heel(damaged, &Heeled::freeboard, side, rest), limits.freeboard,
                     name);
        if (!ship.openings.empty()) {
            findings.add(damage_opening, at_heel(damaged, &Heeled::clearance, side, rest),
                         limits.opening_margin, name);
        }
    }
}

}  // namespace deckplan::ship
