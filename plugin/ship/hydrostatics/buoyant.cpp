#include "ship/hydrostatics/buoyant.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ship {

Immersion Buoyant::immerse(const WaterPlane& water) const {
    Immersion left = hull_.immerse(water);
    if (flooded_.empty()) {
        return left;
    }
    const Vector3 forward = normalised(Vector3{1, 0, 0} - water.up * water.up.x);
    const Vector3 port = cross(water.up, forward);
    // The waterplane's moments are summed about the intact hull's centre of flotation.
    Vector3 volume_moment = left.centre * left.volume;
    Vector3 area_moment;
    for (const FloodedSpace& space : flooded_) {
        const Immersion lost = space.body->immerse(water);
        const double area = space.permeability * lost.waterplane_area;
        const Vector3 arm = lost.flotation - left.flotation;
        left.volume -= space.permeability * lost.volume;
        volume_moment += lost.centre * (-space.permeability * lost.volume);
        left.waterplane_area -= area;
        area_moment += arm * -area;
        left.transverse_inertia -=
            space.permeability * lost.transverse_inertia + area * std::pow(dot(arm, port), 2);
        left.longitudinal_inertia -=
            space.permeability * lost.longitudinal_inertia + area * std::pow(dot(arm, forward), 2);
    }
    if (left.volume > 0) {
        left.centre = volume_moment * (1 / left.volume);
    }
    left.waterplane_area = std::max(left.waterplane_area, 0.0);
    if (left.waterplane_area > 1e-9) {
        const Vector3 shift = area_moment * (1 / left.waterplane_area);
        left.flotation += shift;
        left.transverse_inertia -= left.waterplane_area * std::pow(dot(shift, port), 2);
        left.longitudinal_inertia -= left.waterplane_area * std::pow(dot(shift, forward), 2);
    }
    return left;
}

}  // namespace deckplan::ship
