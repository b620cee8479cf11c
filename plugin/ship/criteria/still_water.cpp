#include "ship/criteria/still_water.hpp"

#include <algorithm>

#include "ship/criteria/residual_levers.hpp"

namespace deckplan::ship {
namespace {

constexpr Requirement least_gm{"gm", "m", "GM", Bound::least, 1, 1e-3};
constexpr Requirement level_gm{"gm", "m", "GM on an even keel", Bound::least, 1, 1e-3, true, "_on_even_keel"};
constexpr Requirement most_heel{"heel", "degrees", "the heel", Bound::most, 1, 2e-4};
constexpr Requirement before_flooding{
    "flooding_angle", "degrees", "the heel, which the flooding angle bounds,", Bound::most, 1, 1e-3};
constexpr Requirement most_trim{"trim", "m", "the trim", Bound::most, 1, 3e-3, false};
constexpr Requirement most_trim_by_bow{"trim_by_bow", "m",  "the trim by the bow", Bound::most, 1,
                                       3e-3,          false};
constexpr Requirement least_draught{"draught", "m", "the draught at one end", Bound::least, 1, 2e-3, false};
constexpr Requirement least_freeboard{"freeboard", "m",  "the freeboard at one end", Bound::least, 1,
                                      2e-3,        false};
constexpr Requirement dry_opening{
    "opening", "m", "the height of the lowest opening above the water", Bound::least, 1, 3e-3, false};
constexpr Requirement few_slack_tanks{
    "slack_tanks", "1", "the number of slack ballast tanks", Bound::most, 0.01, 0, false};

constexpr auto is_code_requirements = [] {
    std::array<Requirement, is_code_criteria.size()> all;
    for (std::size_t k = 0; k < all.size(); ++k) {
        const Criterion& one = is_code_criteria[k];
        all[k] = {one.name, one.unit, one.words, Bound::least, one.scale, one.scale * one.caution};
    }
    return all;
}();

constexpr auto radius_requirements = [] {
    constexpr std::array words{"the radius of gyration in roll", "the radius of gyration in pitch",
                               "the radius of gyration in yaw"};
    std::array<Requirement, 2 * radius_names.size()> all;
    for (std::size_t k = 0; k < all.size(); ++k) {
        all[k] = {radius_names[k / 2],
                  "m",
                  words[k / 2],
                  k % 2 == 0 ? Bound::least : Bound::most,
                  1,
                  1e-4,
                  false,
                  k % 2 == 0 ? "_min" : "_max"};
    }
    return all;
}();

// A table misses the corners of the shear curve that lie between its stations.
constexpr std::array<Requirement, overloads> girder_requirements{{
    {"shear", "kN", "the negative shear", Bound::least, 1, 0.02, false, "_min"},
    {"shear", "kN", "the positive shear", Bound::most, 1, 0.02, false, "_max"},
    {"moment", "kN·m", "the sagging moment", Bound::least, 1, 0.005, false, "_min"},
    {"moment", "kN·m", "the hogging moment", Bound::most, 1, 0.005, false, "_max"},
}};

void judge_levers(const Ship& ship, const Floated& intact, Side side, Findings& findings) {
    const Limits& limits = ship.limits;
    const ResidualLevers levers(intact, side);
    if (limits.heel < geometry::infinity) {
        findings.add_heel(most_heel, levers.rest(), limits.heel, levers.at(limits.heel));
    }
    if (!ship.openings.empty() || limits.flooding_angle < 90) {
        const double flooding = intact.to(side).flooding_angle;
        const double rest = levers.rest();
        // Near the flooding angle the lever gives the margin, as the angle of rest may leap past it.
        const double lever = levers.at(std::min(std::max(rest, 0.0) + intact.step, flooding));
        const double room = 0.01 * (flooding - rest);
        findings.add_heel(before_flooding, rest, flooding,
                          flooding > rest + intact.step ? room : std::min(lever, room));
    }
    if (limits.is_code) {
        const CriterionValues values = is_code_values(intact.levers(side), intact.gm());
        for (std::size_t k = 0; k < values.size(); ++k) {
            findings.add(is_code_requirements[k], values[k], is_code_criteria[k].required);
        }
    }
}

}  // namespace

void judge_still_water(const Ship& ship, const State& state, Findings& findings) {
    const Limits& limits = ship.limits;
    const Floated& intact = state.intact();
    const Upright& upright = intact.upright;
    findings.add(least_gm, intact.gm(), limits.gm);
    if (limits.gm >= 0) {
        findings.add(level_gm, upright.level_km - intact.total.fluid_vcg(), 0);
    }
    for (const Side side : both_sides) {
        judge_levers(ship, intact, side, findings);
    }
    for (const double sign : {1, -1}) {
        if (limits.trim < geometry::infinity) {
            findings.add(most_trim, sign * (upright.draught_fwd - upright.draught_aft), limits.trim);
        }
        const double draught = sign > 0 ? upright.draught_fwd : upright.draught_aft;
        findings.add(least_draught, draught, limits.draught);
        findings.add(least_freeboard, ship.depth - draught, limits.freeboard);
    }
    if (limits.trim_by_bow < geometry::infinity) {
        findings.add(most_trim_by_bow, upright.draught_fwd - upright.draught_aft, limits.trim_by_bow);
        findings.back().margin += 1e-9;  // an even keel keeps a limit of 0, whatever the rounding
    }
    if (!ship.openings.empty()) {
        findings.add(dry_opening, intact.sides[0].clearance[0], 0);
    }
    const std::array radii{state.radii.x, state.radii.y, state.radii.z};
    for (std::size_t k = 0; k < radii.size(); ++k) {
        if (limits.radii[k].least > 0) {
            findings.add(radius_requirements[2 * k], radii[k], limits.radii[k].least);
        }
        if (limits.radii[k].most < geometry::infinity) {
            findings.add(radius_requirements[2 * k + 1], radii[k], limits.radii[k].most);
        }
    }
    if (limits.service.slack_tanks) {
        findings.add(few_slack_tanks, state.slack_ballast_tanks, *limits.service.slack_tanks);
    }
}

void judge_girder(const Limits& limits, const Permissible& permissible, const GirderLoads& loads,
                  Findings& findings) {
    const auto peaks = permissible.peaks(loads);
    for (std::size_t way = 0; way < overloads; ++way) {
        for (std::size_t k = 0; limits.strength[way].binds() && k < Permissible::stretches; ++k) {
            const Permissible::Peak& peak = peaks[way][k];
            findings.push_back({&girder_requirements[way],
                                peak.value,
                                peak.permissible,
                                std::min(1 - peak.share, 10.0),
                                {},
                                peak.x});
        }
    }
}

}  // namespace deckplan::ship
