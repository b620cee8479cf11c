#include "ship/criteria/ship_types.hpp"

#include <algorithm>

#include "ship/criteria/residual_levers.hpp"
#include "ship/criteria/rule_table.hpp"

namespace deckplan::ship {
namespace {

constexpr Requirement crowding_heel{"crowding_heel", "degrees", "the heel with the passengers on one side",
                                    Bound::most};
constexpr Requirement turning_heel{"turning_heel", "degrees", "the heel in a turn", Bound::most};

constexpr Requirement supply_angle{"supply_angle_of_max_gz",
                                   "degrees",
                                   "a supply vessel's angle of the largest GZ",
                                   Bound::least,
                                   0.05,
                                   0.025};
constexpr Requirement supply_area{
    "supply_area", "m·rad", "a supply vessel's area under GZ to its largest, or to 30°",
    Bound::least,  10,      0.015};
constexpr Requirement supply_area_from_30{
    "supply_area_30_to_40", "m·rad", "a supply vessel's area under GZ from 30° to 40° or the flooding angle",
    Bound::least,           10,      3e-3};
constexpr Requirement supply_lever{"supply_gz_from_30", "m", "a supply vessel's largest GZ at 30° or more",
                                   Bound::least,        2,   4e-3};
constexpr Requirement supply_gm{"supply_gm", "m", "a supply vessel's initial GM", Bound::least, 1, 1e-3};
constexpr Requirement supply_stern{
    "supply_stern_freeboard", "m", "a supply vessel's freeboard at the stern", Bound::least, 1, 2e-3, false};

constexpr Requirement lift_heel{"lift_heel", "degrees", "the heel in the lift", Bound::most};
constexpr Requirement lift_area{"lift_area",  "m·rad", "the residual area in the lift",
                                Bound::least, 7,       0.015};
constexpr Requirement lift_lost{"lift_load_lost", "m·rad", "the area left over if the load drops in the lift",
                                Bound::least,     4,       4e-3};

}  // namespace

void judge_passenger_ship(const Ship& ship, const Floated& intact, double crowding_moment,
                          Findings& findings) {
    const double speed = ship.speed * 1852 / 3600;
    const double turning = 0.2 * speed * speed * (intact.total.fluid_vcg() - intact.upright.draught() / 2) /
                           (gravity * std::max(intact.upright.waterline_length, 1e-3));
    for (const Side side : both_sides) {
        const double most = std::min(10.0, intact.to(side).flooding_angle);
        add_angle_of_rest(crowding_heel, {intact, side, {crowding_moment / intact.total.mass}}, most,
                          findings);
        add_angle_of_rest(turning_heel, {intact, side, {std::abs(turning)}}, most, findings);
    }
}

void judge_supply_vessel(const Ship& ship, const Floated& intact, Findings& findings) {
    for (const Side side : both_sides) {
        const Levers levers = intact.levers(side);
        const auto [to_30, to_40, from_30, lever_from_30, peak, gm] = is_code_values(levers, intact.gm());
        const double end = std::clamp(peak, 15.0, 30.0);
        findings.add(supply_angle, peak, 15);
        findings.add(supply_area, levers.area_to(std::min(end, levers.flooding_angle)),
                     0.055 + 0.001 * (30 - end));
        findings.add(supply_area_from_30, from_30, 0.03);
        findings.add(supply_lever, lever_from_30, 0.2);
    }
    const double stern = std::min(ship.hull_plan.x0, ship.aft_perpendicular);
    findings.add(supply_gm, intact.gm(), 0.15);
    findings.add(
        supply_stern,
        ship.depth - intact.upright.draught_aft + intact.upright.slope * (ship.aft_perpendicular - stern),
        0.005 * ship.length());
}

double share_trapped_in_pipes(double freeboard, double length) {
    return read_table(std::array{0.015, 0.03}, std::array{0.3, 0.1}, freeboard / length);
}

void judge_lift(const Lift& lift, const Floated& intact, const Floated& loaded, Findings& findings) {
    const Side under_load = lift.hook.y > 0 ? Side::port : Side::starboard;
    for (const Side side : both_sides) {
        const double towards = (side == under_load ? -1 : 1) * lift.counter_moment;  // t·m to this side
        const Heeled& heeled = loaded.to(side);
        const ResidualLevers levers(loaded, side, {towards / loaded.total.mass, 1});
        const double rest = add_angle_of_rest(
            lift_heel, levers, std::min({10.0, lift.heel, heeled.deck_edge_angle}), findings, lift.name);
        const double end = std::min(levers.largest(rest, levers.end_of_range(rest)).angle, 40.0);
        findings.add(lift_area, levers.area(rest, end), lift.sheltered ? 0.053 : 0.08, lift.name);
        if (side != under_load) {
            // The ship swings from where it rests with the load, past where it rests without.
            const ResidualLevers freed(intact, side, {towards / intact.total.mass, 1});
            const double far = freed.end_of_range(freed.rest());
            const double middle = std::min(freed.rest(), far);
            const double start = std::min(rest, middle);
            findings.add(lift_lost, freed.area(middle, far) - freed.area(start, middle, true),
                         lift.sheltered ? 0 : 0.037, lift.name);
        }
    }
}

}  // namespace deckplan::ship
