// All that the criteria need to know of a loaded ship, whether it comes from the hull or from tables.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "ship/model/ship.hpp"

namespace deckplan::ship {

inline constexpr std::array both_sides{Side::starboard, Side::port};

/// The ship held upright, with free trim.
struct Upright {
    double km = 0;        // m
    double level_km = 0;  // of the lower metacentre, on an even keel
    double level_lcb = 0;
    double lcb = 0;
    double slope = 0;  // of the waterline, by the bow
    double draught_aft = 0;
    double draught_fwd = 0;
    double waterline_length = 0;
    double wind_area = 0;          // m², of its own side above the water
    double wind_moment = 0;        // m³, about the baseline
    double underwater_height = 0;  // m, of the centre of its side below the water
    double reserve = 0;            // t that it could take on before it sinks; below zero if it is lost

    [[nodiscard]] double draught() const { return (draught_aft + draught_fwd) / 2; }
};

/// The ship heeled to one side, at equal steps.
struct Heeled {
    std::vector<double> gz;  // m
    // m above the water. A table has these up to the limit on heel after damage, and else only upright.
    std::vector<double> clearance;  // of the lowest opening
    std::vector<double> freeboard;  // of the deck edge
    // m on the centreline. A table has none.
    std::vector<double> draught_aft;
    std::vector<double> draught_fwd;
    double flooding_angle = 90;  // degrees
    double deck_edge_angle = 90;
};

/// The ship in one case: intact, damaged, or with a load on the hook.
struct Floated {
    MassProperties total;  // with the liquids level
    Upright upright;
    double step = 1;  // degrees
    std::array<Heeled, 2> sides;

    [[nodiscard]] double gm() const { return upright.km - total.fluid_vcg(); }
    [[nodiscard]] const Heeled& to(Side side) const { return sides[side == Side::port ? 1 : 0]; }
    [[nodiscard]] Levers levers(Side side) const { return {to(side).gz, step, to(side).flooding_angle}; }
};

/// An item that is lashed down.
struct Secured {
    std::string_view name;
    double mass = 0;  // t
    double x = 0;     // m
    Vector3 size;     // m, along the ship's axes
    Stowage stowage = Stowage::on_deck_high;
    double max_acceleration = geometry::infinity;  // m/s²
    double max_force = geometry::infinity;         // kN
};

struct State {
    std::vector<Floated> cases;  // intact, then in each damage case, then with each lift
    SideArea exposed;            // of the items
    std::vector<Secured> secured;
    Vector3 radii;  // m, of gyration
    GirderLoads loads;
    int slack_ballast_tanks = 0;
    double chosen_free_surface = 0;  // t·m, of the ballast that is chosen for this load

    [[nodiscard]] const Floated& intact() const { return cases[0]; }
    [[nodiscard]] const Floated& damaged(std::size_t index) const { return cases[1 + index]; }
    [[nodiscard]] const Floated& lifting(const Ship& ship, std::size_t index) const {
        return cases[1 + ship.damage.size() + index];
    }
};

/// A ship's findings are always the same ones in the same order, however it is loaded.
class Findings : public std::vector<Finding> {
  public:
    void add(const Requirement& asked, double value, double bound, std::string_view subject = {}) {
        const double room = asked.bound == Bound::least ? value - bound : bound - value;
        push_back({&asked, value, bound, room * asked.scale, subject});
    }

    /// An angle leaps where a ship lolls or capsizes, so its margin is the lever at its bound.
    void add_heel(const Requirement& asked, double angle, double bound, double lever,
                  std::string_view subject = {}) {
        push_back({&asked, angle, bound, lever + 1e-9, subject});
    }

    /// For each requirement and subject, the one that fails by most, or else that nearest to its bound.
    [[nodiscard]] std::vector<Finding> worst() const;
};

}  // namespace deckplan::ship
