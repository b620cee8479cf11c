// How the ferry floats as it is loaded: from a table for the search, and from the hull for the results.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ferry/model/sailing.hpp"
#include "ship/afloat/judgement.hpp"

namespace deckplan::ferry {

/// For each loading condition, how full each tank is.
using Fills = std::vector<std::vector<double>>;

inline ship::Weight weight_of(const ship::Ship& ship, const VehicleType& type, const Standing& vehicle) {
    const auto [x, y] = vehicle.centre;
    return {type.mass,
            x,
            y,
            ship.decks[vehicle.deck].z + type.vcg,
            x - type.length / 2,
            x + type.length / 2,
            0,
            type.width,
            type.height};
}

ship::Obstacle obstacle_of(const ship::Ship& ship, const VehicleType& type, const Standing& vehicle);
std::vector<ship::Weight> weights_of(const ship::Ship& ship, std::span<const VehicleType> types,
                                     std::span<const Standing> vehicles);
ship::Cargo cargo_of(const ship::Ship& ship, std::span<const VehicleType> types,
                     std::span<const Standing> vehicles);

std::vector<ship::Condition> conditions_with(const ship::Ship& ship, const Fills& fills);

/// The ship with the limits that hold while it is loaded and unloaded. It meets no wind, damage or passengers
/// there.
ship::Ship with_limits_in_port(const Sailing& sailing);

/// The ship's attitude by the mass of its cargo and that cargo's centre along the ship.
///
/// ship::TrimTable cannot serve here. It holds one displacement, which lets each row carry girder loads and
/// cross curves. A ferry's displacement grows with every vehicle, so this table has a second axis and small
/// rows. Both are filled by the one flotation solver, and judged by the same limits.
class CargoTable {
  public:
    /// The ship has a hull. Throws BadInput if it has no mass, or sinks while it is empty.
    CargoTable(const Sailing& sailing, const geometry::Poll& poll);

    /// Whether GM, heel, trim, draught and freeboard are a little inside `limits`, in every condition.
    [[nodiscard]] bool allows(const ship::MassProperties& cargo, const ship::Limits& limits) const;

    /// The list with cargo of this moment to port (t·m), roughly, as a share of what is allowed on departure.
    [[nodiscard]] double share_of_list(double moment) const { return (own_moment_ + moment) / most_moment_; }
    /// Likewise the trim.
    [[nodiscard]] double share_of_trim(const ship::MassProperties& cargo) const {
        return (own_trim_ + trim_per_moment_ * (cargo.moment_x - cargo.mass * pivot_)) / most_trim_;
    }

    /// t: the most cargo that a leg can have.
    [[nodiscard]] double most_mass() const { return most_mass_; }

  private:
    static constexpr std::size_t masses = 17;
    static constexpr std::size_t centres = 33;

    struct Entry {
        ship::Attitude attitude;
        double level_km;
        double tcb;
        double slope;  // of the waterline, by the bow
    };

    std::vector<ship::MassProperties> fixed_;  // for each condition
    std::vector<Entry> entries_;               // [condition, mass, centre]
    double depth_;
    double flooding_angle_;
    double opening_reach_ = 0;  // m from the centreline
    double most_mass_ = 0;      // t of cargo
    Box extent_;
    double own_moment_ = 0;  // t·m
    double most_moment_ = 0;
    double own_trim_ = 0;  // m
    double most_trim_ = 0;
    double pivot_ = 0;            // m: the centre of flotation
    double trim_per_moment_ = 0;  // m/(t·m)
};

struct Floating {
    double heel = 0;  // degrees, to starboard
    double trim = 0;  // m, by the bow
    double gm = 0;    // m
    double draught_aft = 0;
    double draught_fwd = 0;
    double displacement = 0;  // t
    bool within_limits = true;
};

/// In the first of the `conditions`, with the verdict of all on the ship's GM, heel, trim, draught and
/// freeboard.
Floating float_with(const ship::Ship& ship, std::span<const ship::Condition> conditions,
                    const ship::MassProperties& cargo);

struct Bending {
    double largest_moment = 0;  // kN·m, in the first condition
    bool within_limits = true;
};

Bending bending_with(const ship::Ship& ship, std::span<const ship::Condition> conditions,
                     std::span<const ship::Weight> cargo);

/// The first of all the ship's limits that it breaks with this cargo, in words; empty if there is none.
std::string first_breach(const ship::Ship& ship, std::span<const ship::Condition> conditions,
                         const ship::Cargo& cargo);

/// The limit that the empty ship is nearest to, with its value, in words.
std::string tightest_limit(const ship::Ship& ship);

}  // namespace deckplan::ferry
