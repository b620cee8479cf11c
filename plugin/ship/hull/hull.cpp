#include "ship/hull/hull.hpp"

#include "ship/hull/hull_tree.hpp"

namespace deckplan::ship {
namespace {

/// With their origin near the middle of the hull, which keeps the rounding small.
SurfaceAxes axes_on(const WaterPlane& water, const Hull& hull) {
    const Vector3 middle = (hull.least() + hull.most()) * 0.5;
    const Vector3 forward = normalised(Vector3{1, 0, 0} - water.up * water.up.x);
    return {middle + water.up * water.depth_of(middle), forward, cross(water.up, forward)};
}

Immersion immersion_of(const WetSums& sums, const SurfaceAxes& axes) {
    Immersion immersion;
    immersion.volume = sums.volume / 6;
    if (immersion.volume > 0) {
        immersion.centre = axes.origin + sums.moment * (1 / (4 * sums.volume));
    }
    if (sums.area > 0) {
        const double area = sums.area / 2;
        const double u = sums.u / (3 * sums.area);
        const double v = sums.v / (3 * sums.area);
        immersion.waterplane_area = area;
        immersion.flotation = axes.origin + axes.forward * u + axes.port * v;
        immersion.transverse_inertia = sums.vv / 12 - area * v * v;
        immersion.longitudinal_inertia = sums.uu / 12 - area * u * u;
    }
    return immersion;
}

}  // namespace

WetPart wet_part(const std::array<Vector3, 3>& triangle, const WaterPlane& water) {
    const std::array depths{water.depth_of(triangle[0]), water.depth_of(triangle[1]),
                            water.depth_of(triangle[2])};
    WetPart wet;
    for (std::size_t from = 0; from < 3; ++from) {
        const std::size_t to = (from + 1) % 3;
        if (depths[from] > 0) {
            wet.corners[wet.count++] = triangle[from];
        }
        if ((depths[from] > 0) != (depths[to] > 0)) {
            const double t = depths[from] / (depths[from] - depths[to]);
            const Vector3 on_surface = triangle[from] + (triangle[to] - triangle[from]) * t;
            wet.corners[wet.count++] = on_surface;
            (depths[from] > 0 ? wet.leaves : wet.enters) = on_surface;
            wet.cut = true;
        }
    }
    return wet;
}

Hull::Hull(geometry::Mesh mesh, const geometry::Poll& poll)
    : mesh_(std::move(mesh)),
      bounds_(geometry::bounds_of(mesh_.triangles, mesh_.vertices)),
      tree_(std::make_shared<HullTree>(mesh_, poll)),
      volume_(tree_->volume) {}

Immersion Hull::immerse(const WaterPlane& water) const {
    const SurfaceAxes axes = axes_on(water, *this);
    return immersion_of(wet_sums(*tree_, water, axes), axes);
}

Immersion plain::immerse(const Hull& hull, const WaterPlane& water) {
    const SurfaceAxes axes = axes_on(water, hull);
    WetSums sums;
    for (std::size_t k = 0; k < hull.mesh().triangles.size(); ++k) {
        const WetPart wet = wet_part(hull.mesh().corners(k), water);
        for (std::size_t corner = 2; corner < wet.count; ++corner) {
            const Vector3 a = wet.corners[0] - axes.origin;
            const Vector3 b = wet.corners[corner - 1] - axes.origin;
            const Vector3 c = wet.corners[corner] - axes.origin;
            const double cone = dot(a, cross(b, c));
            sums.volume += cone;
            sums.moment += (a + b + c) * cone;
        }
        if (wet.cut) {
            const double u0 = dot(wet.enters - axes.origin, axes.forward);
            const double v0 = dot(wet.enters - axes.origin, axes.port);
            const double u1 = dot(wet.leaves - axes.origin, axes.forward);
            const double v1 = dot(wet.leaves - axes.origin, axes.port);
            const double area = u0 * v1 - u1 * v0;
            sums.area += area;
            sums.u += area * (u0 + u1);
            sums.v += area * (v0 + v1);
            sums.uu += area * (u0 * u0 + u0 * u1 + u1 * u1);
            sums.vv += area * (v0 * v0 + v0 * v1 + v1 * v1);
        }
    }
    return immersion_of(sums, axes);
}

}  // namespace deckplan::ship
