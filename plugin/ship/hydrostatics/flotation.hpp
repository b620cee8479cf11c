// How a hull floats.
#pragma once

#include <algorithm>

#include "ship/hydrostatics/buoyant.hpp"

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
    /// The height of the lower metacentre. In a hull that is wider than long, that is the longitudinal one.
    [[nodiscard]] double least_km() const {
        return std::min(km(), kb() + water.up.z * immersion.longitudinal_inertia / immersion.volume);
    }
    /// The tangent of the trim angle, positive by the bow.
    [[nodiscard]] double slope() const { return -water.up.x / water.up.z; }
};

/// The hull sunk along `up` until it displaces `mass` (t), which is less than it can. `near` is a point
/// that the surface is thought to pass through. The last `tolerance` of the volume is made up to first order.
Flotation sink(const Buoyant& body, double mass, const Vector3& up, const Vector3& near,
               double tolerance = 1e-9);

/// Upright and on an even keel.
Flotation float_level(const Buoyant& body, double mass);

/// Upright, and trimmed from `level` until the centre of gravity is on the true vertical through that of
/// buoyancy; or by 45°, if that is not enough. In the ship's axes, LCG − LCB = (KB − KG) · slope.
Flotation float_trimmed(const Buoyant& body, const Flotation& level, double lcg, double kg);

}  // namespace deckplan::ship
