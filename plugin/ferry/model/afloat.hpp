// How the ferry floats as it is loaded: from a table for the search, and from the hull for the results.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ferry/model/sailing.hpp"

namespace deckplan::ferry {

/// The ship's attitude by the mass of its cargo and that cargo's centre along the ship.
///
/// ship::TrimTable cannot serve here. It holds one displacement, which lets each row carry girder loads and
/// cross curves. A ferry's displacement grows with every vehicle, so this table has a second axis and small
/// rows. Both are filled by the one flotation solver, and judged by the same limits.
class CargoTable {
  public:
    /// The ship has a hull. Throws BadInput if it breaks a limit while it is empty.
    CargoTable(const Sailing& sailing, const geometry::Poll& poll);

    /// Whether GM, heel, trim, draught and freeboard are a little inside `limits`, in every condition.
    [[nodiscard]] bool allows(const ship::MassProperties& cargo, const ship::Limits& limits) const;

    /// The list with cargo of this moment to port (t·m), roughly, as a share of what is allowed on departure.
    [[nodiscard]] double share_of_list(double moment) const { return (own_moment_ + moment) / most_moment_; }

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
};

struct Floating {
    double heel = 0;  // degrees, to starboard
    double trim = 0;  // m, by the bow
    double gm = 0;    // m
    bool within_limits = true;
};

/// In the first condition, with the verdict of all on the limits that hold during loading.
Floating float_with(const Sailing& sailing, const ship::MassProperties& cargo);

/// The first of the ship's own limits that it breaks with this cargo, in words; empty if it may sail.
std::string fault_on_departure(const Sailing& sailing, std::span<const ship::Weight> cargo,
                               std::span<const ship::Obstacle> obstacles);

}  // namespace deckplan::ferry
