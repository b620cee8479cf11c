#include "ship/hydrostatics/flotation.hpp"

#include <cmath>

#include "ship/hydrostatics/root.hpp"
#include "ship/hydrostatics/weights.hpp"

namespace deckplan::ship {

Flotation sink(const Buoyant& body, double mass, const Vector3& up, const Vector3& near, double tolerance) {
    const Hull& hull = body.hull();
    const double volume = mass / sea_water;
    const double middle = dot(up, hull.least() + hull.most()) / 2;
    const double reach =
        dot(hull.most() - hull.least(), {std::abs(up.x), std::abs(up.y), std::abs(up.z)}) / 2;
    Flotation afloat{{up, 0}, {}};
    solve_rising(middle - reach, middle + reach, dot(up, near), tolerance * volume, [&](double level) {
        afloat.water.level = level;
        afloat.immersion = body.immerse(afloat.water);
        return Residual{afloat.immersion.volume - volume, afloat.immersion.waterplane_area};
    });
    Immersion& wet = afloat.immersion;
    if (const double layer = volume - wet.volume; wet.waterplane_area > 0) {
        afloat.water.level += layer / wet.waterplane_area;
        wet.centre += (wet.flotation - wet.centre) * (layer / volume);
        wet.volume = volume;
    }
    return afloat;
}

Flotation float_level(const Buoyant& body, double mass) {
    return sink(body, mass, {0, 0, 1}, (body.hull().least() + body.hull().most()) * 0.5);
}

Flotation float_trimmed(const Buoyant& body, const Flotation& level, double lcg, double kg) {
    const double volume = level.immersion.volume;
    const double longitudinal_gm = level.kb() + level.immersion.longitudinal_inertia / volume - kg;
    const double guess = longitudinal_gm > 0 ? (lcg - level.lcb()) / longitudinal_gm : 0;
    Flotation afloat = level;
    // The unknown is the slope of the waterline, positive by the bow. A ship trims about its centre of
    // flotation.
    solve_rising(-1, 1, guess, 1e-10 * body.hull().length(), [&](double slope) {
        afloat =
            sink(body, volume * sea_water, normalised(Vector3{-slope, 0, 1}), afloat.immersion.flotation);
        const double projected_inertia =
            afloat.immersion.longitudinal_inertia * std::pow(afloat.water.up.z, 3);
        return Residual{afloat.lcb() - lcg + (afloat.kb() - kg) * slope,
                        projected_inertia / volume * (1 + slope * slope) + afloat.kb() - kg};
    });
    return afloat;
}

}  // namespace deckplan::ship
