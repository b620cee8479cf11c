// How a hull floats.
#pragma once

#include "ship/hull.hpp"

namespace deckplan::ship {

struct Flotation {
    WaterPlane water;
    Immersion immersion;

    [[nodiscard]] double lcb() const { return immersion.centre.x; }
    [[nodiscard]] double kb() const { return immersion.centre.z; }
    /// m above the baseline, of the upright ship.
    [[nodiscard]] double km() const {
        return kb() + water.up.z * immersion.transverse_inertia / immersion.volume;
    }
};

/// The hull sunk along `up` until it displaces `mass` (t), which is less than it can. `near` is a point
/// that the surface is thought to pass through. The last `tolerance` of the volume is made up to first order.
Flotation sink(const Hull& hull, double mass, const Vector3& up, const Vector3& near,
               double tolerance = 1e-9);

/// Upright and on an even keel.
Flotation float_level(const Hull& hull, double mass);

/// Upright, and trimmed from `level` until LCB = LCG; or by 45°, if that is not enough.
Flotation float_trimmed(const Hull& hull, const Flotation& level, double lcg);

}  // namespace deckplan::ship
