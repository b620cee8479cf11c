// Hull work done once, so that a search need not touch the hull.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "ship/model/ship.hpp"

namespace deckplan::ship {

/// Moving things about leaves the mass as it is, so the upright ship has one freedom: its trim. This
/// tabulates it over the LCG, for one KG. Between rows it is linear. A ferry's mass changes, so it has a
/// CargoTable in place of this.
class TrimTable {
  public:
    /// Between two rows.
    struct Reading {
        Attitude attitude;
        const GirderLoads& aft;  // of the buoyancy and the fixed weights, at the lesser LCG
        const GirderLoads& fwd;
        double share;  // of `fwd`
        std::size_t row;
        double couple = 0;                      // kN·m, which closes the moment of a trimmed ship
        std::span<const double> couple_shares;  // at each station
    };

    /// The centre of gravity will lie between `aftmost` and `foremost`, at about their height.
    /// `poll` is called often, on any thread, and may throw.
    TrimTable(
        const Ship& ship, const Flotation& level, std::span<const Weight> fixed,
        std::span<const double> stations, const Vector3& aftmost, const Vector3& foremost,
        const geometry::Poll& poll = [] {});

    /// `total` is all that is on board.
    [[nodiscard]] Reading at(const MassProperties& total) const;
    [[nodiscard]] static bool covers(const Reading& reading) {
        return reading.share >= 0 && reading.share <= 1;
    }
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
        double slope = 0;                // of the waterline, by the bow
        double lcb = 0;                  // m
        std::array<HeelCurve, 2> cross;  // with KN for GZ: to starboard and to port
    };

    using LeverBuffer = std::array<double, most_angles>;

    /// `position` counts rows, and may lie beyond their ends.
    [[nodiscard]] std::size_t row_before(double position) const;
    [[nodiscard]] Reading between_rows(double position) const;
    [[nodiscard]] Levers levers(const Limits& limits, const Reading& reading, Side side, double kg,
                                double tcg, Caution caution, LeverBuffer& gz) const;

    std::vector<Row> rows_;
    double least_lcg_ = 0;
    double rows_per_metre_ = 0;
    double kg_;  // m, of the rows
    bool trims_;
    Flotation level_;
    std::vector<double> couple_shares_;
    std::vector<double> sines_;  // of the cross curves' angles
    std::vector<double> cosines_;
};

}  // namespace deckplan::ship
