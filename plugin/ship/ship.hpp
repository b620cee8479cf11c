// A ship as every problem sees it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/problem.hpp"
#include "geometry/region.hpp"
#include "ship/hull.hpp"
#include "ship/limits.hpp"
#include "ship/weights.hpp"

namespace deckplan::ship {

struct KeepOut {
    std::string name;
    geometry::Region region;
};

struct Deck {
    Deck(std::string deck_name, double deck_z, geometry::Region deck_outline,
         std::vector<KeepOut> deck_keep_outs = {});

    std::string name;
    double z;  // m above the baseline
    geometry::Region outline;
    std::vector<KeepOut> keep_outs;
    geometry::Region usable;               // the outline less the keep-outs
    std::optional<double> height;          // m, clear; without it, up to the next deck overhead
    double max_load = geometry::infinity;  // t/m²
};

/// An area that things can be told to stay in.
struct Zone {
    std::string name;
    geometry::Region region;
    std::vector<std::uint32_t> decks;  // empty: all
};

/// The fixed weights at one time of a voyage.
struct Condition {
    std::string name;  // empty for a ship's only condition
    std::vector<Weight> weights;
};

enum class Buoyancy {
    trimmed,  // the ship floats at equilibrium
    level,    // it stays on an even keel, wherever its centre of gravity is
};

struct Ship {
    std::string name;
    std::shared_ptr<const Hull> hull;  // may be null; then what follows, up to `buoyancy`, means nothing
    double depth = 0;                  // m
    double aft_perpendicular = 0;      // m
    double fwd_perpendicular = 0;
    std::vector<Vector3> openings;  // the rims of the holes in a mesh, which must stay dry
    Location hull_location;
    Buoyancy buoyancy = Buoyancy::trimmed;
    std::vector<Condition> conditions{Condition{}};  // at least one
    std::vector<Deck> decks;
    std::vector<Zone> zones;
    Limits limits;

    /// The hull's section at `z`, or at its depth for a deck above that.
    [[nodiscard]] geometry::Region section_at(double z) const;

    /// The point of `openings` that is deepest in the water, or least above it; null if there are none.
    [[nodiscard]] const Vector3* wettest_opening(const WaterPlane& water) const;

    /// The box around all decks.
    [[nodiscard]] geometry::Box deck_bounds() const;

    /// The indices of the decks, from the lowest up.
    [[nodiscard]] std::vector<std::size_t> decks_upward() const;
};

}  // namespace deckplan::ship
