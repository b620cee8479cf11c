// Hull and tank work done once for a loading condition, so that a search can judge every limit without them.
#pragma once

#include <optional>

#include "ship/afloat/cases.hpp"

namespace deckplan::ship {

/// What the items of a condition may be like.
struct CargoRange {
    double mass = 0;       // t
    double side_area = 0;  // m², the most that they can have in the open
    bool free_ballast = false;
    bool comes_and_goes = false;  // so that any mass up to that may be on board
};

/// Each case is tabulated over the mass and the LCG. It refers to the ship by index alone.
struct ConditionTable {
    static constexpr double heel_step = 2.5;  // degrees
    static constexpr std::size_t most_angles = 37;

    /// t·m by which a liquid's shift shortens the righting moment, at each step to starboard and to port.
    using Shifts = std::array<std::array<double, most_angles>, 2>;

    /// Equal steps.
    struct Axis {
        double least = 0;
        double step = 1;
        std::size_t count = 1;

        [[nodiscard]] double at(std::size_t k) const { return least + step * static_cast<double>(k); }
    };

    struct CaseTable {
        std::vector<std::uint8_t> holds;   // for each free tank
        MassProperties fixed;              // with the liquids that the condition states
        double constant_free_surface = 0;  // t·m
        Shifts shifts{};
        double kg = 0;  // m, of the nodes
        Axis masses;
        Axis centres;                // the LCG
        std::vector<Floated> nodes;  // [masses, centres]
    };

    /// A ballast tank at one fill.
    struct Level {
        double fill = 0;
        Vector3 centre;
        double free_surface = 0;  // t·m
        Shifts shifts{};
        GirderLoads loads;
    };

    struct FreeTank {
        std::uint32_t index = 0;  // in the ship
        double mass = 0;          // t, when it is full
        geometry::Spread spread;
        std::vector<Level> levels;
    };

    /// With `cargo.free_ballast`, the condition has its ballast tanks empty. `poll` is called on any thread.
    ConditionTable(const Ship& ship, const Condition& condition, const CargoRange& cargo,
                   std::span<const double> given_stations, const geometry::Poll& poll);

    /// Of the intact ship.
    [[nodiscard]] double highest_km() const {
        return std::ranges::max_element(cases[0].nodes, {},
                                        [](const Floated& node) { return node.upright.km; })
            ->upright.km;
    }

    std::vector<CaseTable> cases;
    std::vector<FreeTank> free_tanks;
    std::vector<GirderLoads> loads;  // of the buoyancy and the fixed weights, at the intact nodes
    geometry::Inertia fixed_inertia;
    bool iced;
    int slack_ballast_tanks = 0;  // as the condition states them
    std::vector<double> stations;
    std::vector<double> couple_shares;       // at the stations
    std::optional<Permissible> permissible;  // likewise
    std::array<double, most_angles> sines{};
    std::array<double, most_angles> cosines{};
};

}  // namespace deckplan::ship
