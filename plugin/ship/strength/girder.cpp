#include "ship/strength/girder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

namespace deckplan::ship {
namespace {

constexpr double point_length = 1e-7;  // m: a weight shorter than this is a point load
constexpr double no_length = 1e-12;    // m: rounding
// A load that is shorter than this share of the ship may be so steep that its rounding would stay in a
// running sum. It is added bay by bay.
constexpr double short_share = 1e-3;

/// A load in t/m, as a function of some distance.
struct Quadratic {
    double constant = 0;
    double linear = 0;
    double square = 0;

    [[nodiscard]] double at(double x) const { return constant + x * (linear + x * square); }
    [[nodiscard]] double slope_at(double x) const { return linear + 2 * x * square; }
    /// The same load, with the distance measured from `x`.
    [[nodiscard]] Quadratic from(double x) const { return {at(x), slope_at(x), square}; }

    void add(const Quadratic& other, double sign) {
        constant += sign * other.constant;
        linear += sign * other.linear;
        square += sign * other.square;
    }
};

/// Finds the bay that holds a place. Cells of equal length leave few stations to search among.
class BayFinder {
  public:
    explicit BayFinder(std::span<const double> stations)
        : inner_(stations.subspan(1, stations.size() - 2)),
          aft_(stations.front()),
          last_cell_(2 * static_cast<double>(stations.size())),
          cells_per_metre_(last_cell_ / (stations.back() - aft_)),
          before_cell_(2 * stations.size() + 2) {
        for (const double x : inner_) {
            ++before_cell_[cell_of(x) + 1];
        }
        std::partial_sum(before_cell_.begin(), before_cell_.end(), before_cell_.begin());
    }

    /// The first or the last bay, for a place beyond the stations.
    [[nodiscard]] std::size_t bay_of(double x) const {
        const std::size_t cell = cell_of(x);
        const auto after =
            std::upper_bound(inner_.begin() + before_cell_[cell], inner_.begin() + before_cell_[cell + 1], x);
        return static_cast<std::size_t>(after - inner_.begin());
    }

  private:
    [[nodiscard]] std::size_t cell_of(double x) const {
        const double cell = (x - aft_) * cells_per_metre_;
        return cell > 0 ? static_cast<std::uint32_t>(std::min(cell, last_cell_)) : 0;
    }

    std::span<const double> inner_;  // all stations but the two at the ends
    double aft_;
    double last_cell_;
    double cells_per_metre_;
    std::vector<std::int32_t> before_cell_;  // how many of the inner stations
};

/// The net load between each station and the next.
class Bays {
  public:
    explicit Bays(std::span<const double> stations)
        : stations_(stations),
          finder_(stations),
          middle_((stations.front() + stations.back()) / 2),
          short_length_(short_share * (stations.back() - stations.front())),
          bays_(stations.size()) {}

    void add_point(double x, double mass) {
        const std::size_t bay = finder_.bay_of(x);
        bays_[bay].mass += mass;
        bays_[bay].moment += mass * (x - stations_[bay]);
    }

    /// `load` is a function of the distance from `aft`. It is noted where the bays that it covers wholly
    /// start and end, so the work does not depend on their number.
    void add_spread(double aft, double fwd, const Quadratic& load) {
        const std::size_t first = finder_.bay_of(aft);
        const std::size_t last = finder_.bay_of(fwd);
        const auto add_in = [&](std::size_t bay) {
            const double from = std::max(aft, stations_[bay]);
            add_part(bay, from, std::min(fwd, stations_[bay + 1]), load.from(from - aft));
        };
        if (last <= first + 1 || fwd - aft < short_length_) {
            for (std::size_t bay = first; bay <= last; ++bay) {
                add_in(bay);
            }
            return;
        }
        add_in(first);
        add_in(last);
        const Quadratic from_middle = load.from(middle_ - aft);
        bays_[last - 1].change.add(from_middle, 1);
        bays_[first].change.add(from_middle, -1);
    }

    [[nodiscard]] GirderLoads integrate() && {
        const std::size_t count = stations_.size();
        GirderLoads loads{std::vector<double>(count), std::vector<double>(count)};
        Quadratic covering;
        for (std::size_t bay = count - 1; bay-- > 0;) {
            covering.add(bays_[bay].change, 1);
            add_part(bay, stations_[bay], stations_[bay + 1], covering.from(stations_[bay] - middle_));
            const double length = stations_[bay + 1] - stations_[bay];
            loads.shear[bay] = loads.shear[bay + 1] - gravity * bays_[bay].mass;
            loads.moment[bay] =
                loads.moment[bay + 1] - loads.shear[bay + 1] * length + gravity * bays_[bay].moment;
        }
        return loads;
    }

  private:
    struct Bay {
        double mass = 0;    // t
        double moment = 0;  // t·m, about its aft station
        Quadratic change;   // from the next bay forward, in the loads that cover whole bays; from `middle_`
    };

    /// `load` is a function of the distance from `aft`.
    void add_part(std::size_t bay, double aft, double fwd, const Quadratic& load) {
        const double length = std::max(fwd - aft, 0.0);
        constexpr double third = 1.0 / 3;
        const double mass =
            length * Quadratic{load.constant, load.linear / 2, load.square * third}.at(length);
        const double moment =
            length * length * Quadratic{load.constant / 2, load.linear * third, load.square / 4}.at(length);
        bays_[bay].mass += mass;
        bays_[bay].moment += moment + mass * (aft - stations_[bay]);
    }

    std::span<const double> stations_;
    BayFinder finder_;
    double middle_;
    double short_length_;
    std::vector<Bay> bays_;
};

void add_weight(Bays& bays, const Weight& weight) {
    const auto [aft, fwd] = weight.extent();
    const double length = fwd - aft;
    if (length < point_length) {
        bays.add_point(weight.lcg, weight.mass);
        return;
    }
    const double skew = 12 * ((weight.lcg - aft) / length - 0.5);
    const double mean = weight.mass / length;
    bays.add_spread(aft, fwd, {mean * (1 - skew / 2), mean * skew / length});
}

/// The sea lifts a wet triangle by the weight of the water column over its plan area.
void add_buoyancy(Bays& bays, const WaterPlane& water, std::array<Vector3, 3> corners) {
    const double plan_area =
        cross(corners[1] - corners[0], corners[2] - corners[0]).z / 2;  // negative on the bottom
    if (plan_area == 0) {
        return;
    }
    for (const std::size_t k : {0U, 1U, 0U}) {
        if (corners[k].x > corners[k + 1].x) {
            std::swap(corners[k], corners[k + 1]);
        }
    }
    const auto& [aft, middle, fwd] = corners;
    const double per_up = 1 / water.up.z;
    const double per_length = 1 / (fwd.x - aft.x);
    const double aft_depth = water.depth_of(aft) * per_up;
    const double fwd_depth = water.depth_of(fwd) * per_up;
    // The triangle is broadest at its middle corner; there, this is its breadth and its mean depth.
    const double load = sea_water * 2 * plan_area * per_length;
    const double opposite_depth = aft_depth + (fwd_depth - aft_depth) * (middle.x - aft.x) * per_length;
    const double depth = (water.depth_of(middle) * per_up + opposite_depth) / 2;
    // To either side of that corner, both the breadth and the mean depth are linear.
    if (middle.x - aft.x > no_length) {
        const double per_metre = 1 / (middle.x - aft.x);
        const double widening = load * per_metre;
        bays.add_spread(aft.x, middle.x,
                        {0, widening * aft_depth, widening * (depth - aft_depth) * per_metre});
    }
    if (fwd.x - middle.x > no_length) {
        const double per_metre = 1 / (fwd.x - middle.x);
        const double narrowing = load * per_metre;
        const double deepening = (fwd_depth - depth) * per_metre;
        bays.add_spread(middle.x, fwd.x,
                        {load * depth, load * deepening - narrowing * depth, -narrowing * deepening});
    }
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
        const auto corners = hull.mesh().corners(k);
        const auto wet_corners =
            std::ranges::count_if(corners, [&](const Vector3& corner) { return water.depth_of(corner) > 0; });
        if (wet_corners == 3) {
            add_buoyancy(bays, water, corners);
        } else if (wet_corners > 0) {
            const WetPart wet = wet_part(corners, water);
            for (std::size_t corner = 2; corner < wet.count; ++corner) {
                add_buoyancy(bays, water, {wet.corners[0], wet.corners[corner - 1], wet.corners[corner]});
            }
        }
    }
    return std::move(bays).integrate();
}

GirderLoads weight_loads(std::span<const Weight> weights, std::span<const double> stations) {
    Bays bays(stations);
    for (const Weight& weight : weights) {
        add_weight(bays, weight);
    }
    return std::move(bays).integrate();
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
