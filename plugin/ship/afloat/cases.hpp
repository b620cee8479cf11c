// A ship is judged intact, in each damage case, and with each lift. This floats it in one of those cases.
#pragma once

#include <algorithm>

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// It refers to the ship.
struct Case {
    std::vector<FloodedSpace> flooded;
    std::vector<std::uint32_t> drained;  // the flooded tanks, whose liquid is lost to the sea
    MassProperties on_hook;

    [[nodiscard]] bool holds(std::size_t tank) const { return std::ranges::count(drained, tank) == 0; }
};

/// In the order of `State::cases`.
std::vector<Case> cases_of(const Ship& ship);

/// What a case has on board.
struct Aboard {
    MassProperties total;
    std::vector<Liquid> liquids;  // those of it that shift truly

    /// Adds the liquids in the tanks that the case holds, and its load on the hook.
    Aboard(const Ship& ship, const Case& in_case, const MassProperties& solids,
           std::span<const double> fills);
    explicit Aboard(const MassProperties& solids) : total(solids) {}

    /// t·m: the free-surface moments that stand for the shift of all other liquids.
    [[nodiscard]] double constant_free_surface() const;
};

struct FloatedOnHull {
    Floated floated;
    Flotation upright;
};

/// With `count` angles to each side, `step` degrees apart.
FloatedOnHull float_case(const Ship& ship, const Case& in_case, const Aboard& aboard, double step,
                         std::size_t count, const geometry::Poll& poll);

}  // namespace deckplan::ship
