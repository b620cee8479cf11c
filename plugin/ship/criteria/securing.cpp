#include "ship/criteria/securing.hpp"

#include <algorithm>
#include <cmath>

#include "ship/criteria/rule_table.hpp"

namespace deckplan::ship {
namespace {

constexpr Requirement most_acceleration{"acceleration", "m/s²", "the largest acceleration of", Bound::most, 1,
                                        2e-3,           false};
constexpr Requirement most_securing_force{
    "securing_force", "kN", "the largest securing force of", Bound::most, 0.02, 2e-3, false};

// For a ship of 100 m at 15 knots, in the order of `Stowage`.
constexpr std::array shares_of_length{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
constexpr std::array accelerations_across{std::array{7.1, 6.9, 6.8, 6.7, 6.7, 6.8, 6.9, 7.1, 7.4},
                                          std::array{6.5, 6.3, 6.1, 6.1, 6.1, 6.1, 6.3, 6.5, 6.7},
                                          std::array{5.9, 5.6, 5.5, 5.4, 5.4, 5.5, 5.6, 5.9, 6.2},
                                          std::array{5.5, 5.3, 5.1, 5.0, 5.0, 5.1, 5.3, 5.5, 5.9}};
constexpr std::array accelerations_along{3.8, 2.9, 2.0, 1.5};
constexpr std::array accelerations_upright{7.6, 6.2, 5.0, 4.3, 4.3, 5.0, 6.2, 7.6, 9.2};

// The factors for cargo high on deck are the largest, and the only ones that a source confirms.
constexpr std::array breadths_by_gm{3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0};
constexpr std::array stiffness_factors{2.64, 2.28, 1.98, 1.74, 1.56, 1.40, 1.27, 1.19, 1.11, 1.05, 1.0};

}  // namespace

SeagoingShip seagoing_ship(const Ship& ship, const Floated& intact) {
    // Free surfaces count for nothing here. A trace of liquid lowers GM as much as half a tank, but eases no
    // roll.
    const double solid_gm = intact.upright.km - intact.total.vcg();
    return {ship.aft_perpendicular, ship.length(), ship.hull_plan.width(), solid_gm, ship.speed};
}

SecuringLoads securing_loads(const SeagoingShip& ship, const Secured& item) {
    // The formula peaks near 35 m and then falls below zero, though small ships move the most.
    const double length = std::max(ship.length, 35.0);
    const double factor =
        0.345 * ship.speed / std::sqrt(ship.length) + (58.62 * length - 1034.5) / (length * length);
    const double stiffness =
        read_table(breadths_by_gm, stiffness_factors, std::min(ship.breadth / std::max(ship.gm, 1e-3), 13.0),
                   Beyond::extended);
    const double place = (item.x - ship.aft) / ship.length;
    const auto row = static_cast<std::size_t>(item.stowage);
    SecuringLoads loads;
    loads.acceleration =
        Vector3{accelerations_along[row],
                stiffness * read_table(shares_of_length, accelerations_across[row], place, Beyond::extended),
                read_table(shares_of_length, accelerations_upright, place, Beyond::extended)} *
        factor;
    loads.force = loads.acceleration * item.mass;
    if (item.stowage <= Stowage::on_deck_low) {
        // 1 kN/m² of wind, and as much of sea on the lowest 2 m.
        loads.force += Vector3{item.size.y, item.size.x, 0} * (item.size.z + std::min(item.size.z, 2.0));
    }
    return loads;
}

void judge_securing(const Ship& ship, const State& state, Findings& findings) {
    const auto largest = [](const Vector3& three) { return std::max({three.x, three.y, three.z}); };
    for (const Secured& item : state.secured) {
        const SecuringLoads loads = securing_loads(seagoing_ship(ship, state.intact()), item);
        if (item.max_acceleration < geometry::infinity) {
            findings.add(most_acceleration, largest(loads.acceleration), item.max_acceleration, item.name);
        }
        if (item.max_force < geometry::infinity) {
            findings.add(most_securing_force, largest(loads.force), item.max_force, item.name);
        }
    }
}

}  // namespace deckplan::ship
