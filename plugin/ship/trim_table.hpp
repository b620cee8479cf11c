// Hull work done once, so that a search need not touch the hull.
#pragma once

#include <span>
#include <vector>

#include "ship/flotation.hpp"
#include "ship/girder.hpp"
#include "ship/ship.hpp"

namespace deckplan::ship {

/// What the limits on a floating ship need to know of it.
struct Attitude {
    double km = 0;           // m
    double draught_aft = 0;  // m, at the perpendiculars
    double draught_fwd = 0;
};

Attitude attitude_of(const Ship& ship, const Flotation& afloat);

/// The upright ship with its centre of gravity at `lcg`, as its kind of buoyancy has it.
Flotation float_upright(const Ship& ship, const Flotation& level, double lcg);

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
    };

    /// The LCG will lie in [least_lcg, most_lcg].
    TrimTable(const Ship& ship, const Flotation& level, std::span<const Weight> fixed,
              std::span<const double> stations, double least_lcg, double most_lcg);

    [[nodiscard]] Reading at(double lcg) const;

  private:
    struct Row {
        Attitude attitude;
        GirderLoads loads;
    };

    std::vector<Row> rows_;
    double least_lcg_ = 0;
    double rows_per_metre_ = 0;
};

}  // namespace deckplan::ship
