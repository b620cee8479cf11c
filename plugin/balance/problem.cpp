#include "balance/problem.hpp"

#include <algorithm>

namespace deckplan::balance {
namespace {

/// Whether at this size each object fits on the axis, and all together take at most half of the room.
bool is_roomy(const Problem& problem, double free_size) {
    const Container& container = problem.container;
    const double bottom = container.bottom(free_size);
    const double top = std::min(container.top(free_size), bottom + 1e3 * problem.unit);
    const auto fits_at = [&](const Object& object, double z) {
        const double rise = object.shape.rise();
        const double radius = std::min(container.radius_at(z - rise * 0.999, free_size),
                                       container.radius_at(z + rise * 0.999, free_size));
        return radius >= object.shape.reach + object.wall_distance;
    };
    constexpr int slices = 32;
    double volume = 0;
    for (int k = 0; k < slices; ++k) {
        volume += container.area_at(std::lerp(bottom, top, (k + 0.5) / slices), free_size) * (top - bottom) /
                  slices;
    }
    double needed = 0;
    std::vector<double> shares(2 * container.racks.size());  // of each side of each rack
    for (const Object& object : problem.objects) {
        needed += object.shape.volume();
        double area = 0;
        for (const Berth& berth : object.berths) {
            area += fits_at(object, berth.z) ? container.area_at(berth.z, free_size) : 0;
        }
        for (const Berth& berth : object.berths) {
            shares[2 * berth.rack + (berth.hangs ? 0 : 1)] +=
                area > 0 ? object.shape.footprint / area : infinity;
        }
        if (!problem.has_racks() && !fits_at(object, std::max(0.0, bottom + object.shape.rise()))) {
            return false;
        }
    }
    return problem.has_racks() ? std::ranges::max(shares) <= 0.5 : needed <= 0.4 * volume;
}

}  // namespace

void Problem::prepare() {
    unit = 0;
    mass = container.own.mass();
    double stack = 0;
    for (const Object& object : objects) {
        unit += object.shape.reach / static_cast<double>(objects.size());
        mass += object.mass;
        stack += 2 * (object.shape.reach + object.shape.rise() + object.wall_distance);
        turns = turns || !object.shape.is_round();
    }
    for (const double rack : container.racks) {
        stack += std::abs(rack);
    }
    if (container.has_free_size()) {
        for (roomy_size = unit / 2; roomy_size < stack && !is_roomy(*this, roomy_size);) {
            roomy_size *= 1.05;
        }
    }
    extent = std::max({unit, container.radius_at(0, roomy_size), container.top_radius.at(roomy_size)});
}

Measures Problem::measure(const geometry::Inertia& inertia, double free_size) const {
    const Vector3 off = inertia.centre() - target;
    const Vector3 counted{off.x * aimed.x, off.y * aimed.y, off.z * aimed.z};
    const Vector3 moments = inertia.moments();
    const Vector3 products = inertia.products();
    return {free_size,  std::sqrt(dot(counted, counted)),
            moments.x,  moments.y,
            moments.z,  products.z,
            products.x, products.y,
            off.x,      off.y,
            off.z};
}

Measures Problem::measure(const Layout& layout) const {
    geometry::Inertia inertia = container.own;
    for (std::size_t k = 0; k < objects.size(); ++k) {
        const Pose& pose = layout.poses[k];
        inertia.add(objects[k].mass, pose.at,
                    objects[k].shape.spread.turned(std::cos(pose.angle), std::sin(pose.angle)));
    }
    return measure(inertia, layout.size);
}

double Problem::reference(Measure which) const {
    double height = container.top(roomy_size) - container.bottom(roomy_size);
    if (height == infinity) {
        height = 2 * extent + (has_racks() ? std::ranges::max(container.racks) : 0);
    }
    if (which == size || which == offset) {
        return which == size ? 2 * roomy_size : extent + aimed.z * height;
    }
    const Vector3 own = container.own.mass() > 0 ? container.own.moments() : Vector3{};
    return (which == j_x   ? own.x
            : which == j_y ? own.y
                           : own.z) +
           mass * (extent * extent + (which == j_z ? 0 : height * height / 4));
}

}  // namespace deckplan::balance
