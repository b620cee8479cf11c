#include "ship/strength/girder.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace deckplan::ship {
namespace {

constexpr double point_length = 1e-7;  // m: a weight shorter than this is a point load

/// The net load between each station and the next, and its moment about the first of the two.
class Bays {
  public:
    explicit Bays(std::span<const double> stations)
        : stations_(stations), mass_(stations.size()), moment_(stations.size()) {}

    void add_point(double x, double mass) { add(bay_of(x), x, mass); }

    /// `density(t)` is the load in t/m at the share `t` of the way from `aft` to `fwd`. Two-point Gauss
    /// quadrature makes both sums exact for a quadratic.
    template <class Density>
    void add_spread(double aft, double fwd, Density density) {
        if (fwd <= aft) {
            return;
        }
        const double per_length = 1 / (fwd - aft);
        for (std::size_t bay = bay_of(aft); bay + 1 < stations_.size() && stations_[bay] < fwd; ++bay) {
            const double from = std::max(aft, stations_[bay]);
            const double length = std::min(fwd, stations_[bay + 1]) - from;
            for (const double node : {0.21132486540518713, 0.78867513459481287}) {
                const double x = from + node * length;
                add(bay, x, density((x - aft) * per_length) * length / 2);
            }
        }
    }

    [[nodiscard]] GirderLoads integrate() const {
        const std::size_t count = stations_.size();
        GirderLoads loads{std::vector<double>(count), std::vector<double>(count)};
        for (std::size_t bay = count - 1; bay-- > 0;) {
            const double length = stations_[bay + 1] - stations_[bay];
            loads.shear[bay] = loads.shear[bay + 1] - gravity * mass_[bay];
            loads.moment[bay] =
                loads.moment[bay + 1] - loads.shear[bay + 1] * length + gravity * moment_[bay];
        }
        return loads;
    }

  private:
    [[nodiscard]] std::size_t bay_of(double x) const {
        const auto inner = stations_.subspan(1, stations_.size() - 2);
        return static_cast<std::size_t>(std::ranges::upper_bound(inner, x) - inner.begin());
    }

    void add(std::size_t bay, double x, double mass) {
        mass_[bay] += mass;
        moment_[bay] += mass * (x - stations_[bay]);
    }

    std::span<const double> stations_;
    std::vector<double> mass_;    // t
    std::vector<double> moment_;  // t·m
};

void add_weight(Bays& bays, const Weight& weight) {
    const auto [aft, fwd] = weight.extent();
    const double length = fwd - aft;
    if (length < point_length) {
        bays.add_point(weight.lcg, weight.mass);
        return;
    }
    const double skew = 12 * ((weight.lcg - aft) / length - 0.5);
    bays.add_spread(aft, fwd, [&](double t) { return weight.mass / length * (1 + skew * (t - 0.5)); });
}

/// The sea lifts a wet triangle by the weight of the water column over its plan area.
void add_buoyancy(Bays& bays, const WaterPlane& water, std::array<Vector3, 3> corners) {
    const double plan_area =
        cross(corners[1] - corners[0], corners[2] - corners[0]).z / 2;  // negative on the bottom
    if (plan_area == 0) {
        return;
    }
    std::ranges::sort(corners, {}, &Vector3::x);
    const auto& [aft, middle, fwd] = corners;
    const double aft_depth = water.depth_of(aft) / water.up.z;
    const double fwd_depth = water.depth_of(fwd) / water.up.z;
    // The triangle is broadest at its middle corner; there, this is its breadth and its mean depth.
    const double load = sea_water * 2 * plan_area / (fwd.x - aft.x);
    const double opposite_depth = std::lerp(aft_depth, fwd_depth, (middle.x - aft.x) / (fwd.x - aft.x));
    const double depth = (water.depth_of(middle) / water.up.z + opposite_depth) / 2;
    bays.add_spread(aft.x, middle.x,
                    [&](double t) { return load * t * (aft_depth + t * (depth - aft_depth)); });
    bays.add_spread(middle.x, fwd.x,
                    [&](double t) { return load * (1 - t) * (depth + t * (fwd_depth - depth)); });
}

}  // namespace

std::vector<double> even_stations(double aft, double fwd, std::size_t count) {
    std::vector<double> stations(count);
    for (std::size_t k = 0; k < count; ++k) {
        stations[k] = std::lerp(aft, fwd, static_cast<double>(k) / static_cast<double>(count - 1));
    }
    return stations;
}

std::vector<double> with_breaks(std::vector<double> stations, std::span<const Weight> weights) {
    for (const Weight& weight : weights) {
        const auto [aft, fwd] = weight.extent();
        const double margin = fwd - aft < point_length ? point_length : 0;
        stations.insert(stations.end(), {aft - margin, fwd + margin});
    }
    std::ranges::sort(stations);
    stations.erase(std::unique(stations.begin(), stations.end()), stations.end());
    return stations;
}

GirderLoads girder_loads(const Hull& hull, const WaterPlane& water, std::span<const Weight> weights,
                         std::span<const double> stations) {
    Bays bays(stations);
    for (const Weight& weight : weights) {
        add_weight(bays, weight);
    }
    for (std::size_t k = 0; k < hull.mesh().triangles.size(); ++k) {
        const WetPart wet = wet_part(hull.mesh().corners(k), water);
        for (std::size_t corner = 2; corner < wet.count; ++corner) {
            add_buoyancy(bays, water, {wet.corners[0], wet.corners[corner - 1], wet.corners[corner]});
        }
    }
    return bays.integrate();
}

GirderLoads weight_loads(std::span<const Weight> weights, std::span<const double> stations) {
    Bays bays(stations);
    for (const Weight& weight : weights) {
        add_weight(bays, weight);
    }
    return bays.integrate();
}

double largest_moment(const GirderLoads& loads, std::span<const double> stations) {
    double largest = 0;
    for (std::size_t k = 0; k < stations.size(); ++k) {
        largest = std::max(largest, std::abs(loads.moment[k]));
        if (const auto peak = peak_after(loads, stations, k)) {
            largest = std::max(largest, std::abs(peak->moment));
        }
    }
    return largest;
}

}  // namespace deckplan::ship
