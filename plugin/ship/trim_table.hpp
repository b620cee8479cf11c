// Hull work done once, so that a search need not touch the hull.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "ship/ship.hpp"

namespace deckplan::ship {

/// Moving things about leaves the mass as it is, so how the ship floats depends on the LCG alone.
/// This tabulates it. Between rows it is linear, which is exact for a wall-sided hull.
class TrimTable {
  public:
    /// Between two rows.
    struct Reading {
        Attitude attitude;
        const GirderLoads& aft;  // of the buoyancy and the fixed weights, at the lesser LCG
        const GirderLoads& fwd;
        double share;  // of `fwd`
        std::size_t row;
    };

    /// The centre of gravity will lie between `aftmost` and `foremost`, at about their height.
    /// `poll` is called often, on any thread, and may throw.
    TrimTable(
        const Ship& ship, const Flotation& level, std::span<const Weight> fixed,
        std::span<const double> stations, const Vector3& aftmost, const Vector3& foremost,
        const geometry::Poll& poll = [] {});

    [[nodiscard]] bool covers(double lcg) const;
    [[nodiscard]] Reading at(double lcg) const;
    /// The reading of the table that is nearest to an even keel.
    [[nodiscard]] Reading nearest_level() const;
    [[nodiscard]] double highest_km() const;

    /// The limits on GM, heel and the GZ curve, with caution. `kg` has the free-surface correction.
    void check_stability(const Limits& limits, const Reading& reading, double kg, double tcg,
                         const BreachReport& report, Caution caution = Caution::tables) const;

  private:
    static constexpr double heel_step = 2.5;  // degrees
    static constexpr std::size_t most_angles = 37;

    struct Row {
        Attitude attitude;
        GirderLoads loads;
        std::array<std::vector<double>, 2> kn;  // m: the cross curves, to starboard and to port
    };

    std::vector<Row> rows_;
    double least_lcg_ = 0;
    double rows_per_metre_ = 0;
    Flotation level_;
    std::vector<double> sines_;  // of the cross curves' angles
    std::vector<double> cosines_;
};

}  // namespace deckplan::ship
