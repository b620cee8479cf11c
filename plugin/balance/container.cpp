#include "balance/container.hpp"

#include <algorithm>
#include <numbers>

namespace deckplan::balance {
namespace {

/// From the nearest point of the side in a section through the axis, the outward normal there, and how
/// that point moves with the size.
Inset from_nearest(Point point, Point nearest, Point normal, Point by_size) {
    const double length = std::sqrt(normal.x * normal.x + normal.y * normal.y);
    const Point n{normal.x / length, normal.y / length};
    return {n.x * (nearest.x - point.x) + n.y * (nearest.y - point.y), -n.x, -n.y,
            n.x * by_size.x + n.y * by_size.y};
}

/// The t for which (R·t, H·(1 − t²)) is nearest: the largest root of a cubic, by Newton's method from above.
double nearest_on_parabola(Point point, double r, double h) {
    const double linear = r * r - 2 * h * (h - point.y);
    double t = std::max(point.x / r, std::sqrt(std::max(0.0, 1 - point.y / h)));
    for (int turn = 0; turn < 60 && t > 0; ++turn) {
        const double step = (2 * h * h * t * t * t + linear * t - r * point.x) / (6 * h * h * t * t + linear);
        if (!(step > 1e-14)) {
            break;
        }
        t -= step;
    }
    return t;
}

}  // namespace

double Container::radius_at(double z, double size) const {
    if (z < bottom(size) || z > top(size)) {
        return 0;
    }
    const double r = radius.at(size);
    switch (form) {
        case Form::cylinder:
            return r;
        case Form::cuboid:
            return std::hypot(length.at(size), width.at(size)) / 2;
        case Form::cone:
            return std::lerp(r, top_radius.at(size), z / height.at(size));
        case Form::paraboloid:
            return r * std::sqrt(1 - z / height.at(size));
        default:
            return std::sqrt(r * r - z * z);
    }
}

double Container::area_at(double z, double size) const {
    const double r = radius_at(z, size);
    return form == Form::cuboid && r > 0 ? length.at(size) * width.at(size) : std::numbers::pi * r * r;
}

Inset Container::inset(double distance, double z, double size) const {
    constexpr double least = 1e-9;  // m, for a free size that a search has pushed below zero
    const double r = radius.at(size);
    const double h = std::max(height.at(size), least);
    const Point point{distance, z};
    switch (form) {
        case Form::cone: {
            const double flare = top_radius.at(size) - r;
            const double t = ((distance - r) * flare + z * h) / (flare * flare + h * h);
            return from_nearest(point, {r + flare * t, h * t}, {h, -flare},
                                {std::lerp(radius.free, top_radius.free, t), height.free * t});
        }
        case Form::paraboloid: {
            const double t = nearest_on_parabola(point, std::max(r, least), h);
            return from_nearest(point, {r * t, h * (1 - t * t)}, {2 * h * t, std::max(r, least)},
                                {radius.free * t, height.free * (1 - t * t)});
        }
        case Form::sphere: {
            const double out = std::max(std::sqrt(distance * distance + z * z), least);
            return {r - out, -distance / out, -z / out, radius.free};
        }
        default:
            return {r - distance, -1, 0, radius.free};
    }
}

}  // namespace deckplan::balance
