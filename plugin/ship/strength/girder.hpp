// Still-water shear and bending of the hull girder.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "ship/hull/hull.hpp"
#include "ship/hydrostatics/weights.hpp"

namespace deckplan::ship {

/// At each of some stations. Shear is the buoyancy less the weight forward of the station, and hogging is
/// positive. Both are integrated from the bow, so they close at the stern only if the ship is in equilibrium.
struct GirderLoads {
    std::vector<double> shear;   // kN
    std::vector<double> moment;  // kN·m
};

/// `count` stations at equal distances, from `aft` to `fwd`.
std::vector<double> even_stations(double aft, double fwd, std::size_t count);

/// `stations`, with more wherever a weight starts or ends, and on both sides of a point load. Between two
/// of these the load is smooth.
std::vector<double> with_breaks(std::vector<double> stations, std::span<const Weight> weights);

/// Exact at each station, for the upright ship. Stations ascend, and span the hull and the weights.
GirderLoads girder_loads(const Hull& hull, const WaterPlane& water, std::span<const Weight> weights,
                         std::span<const double> stations);

/// Of the weights alone.
GirderLoads weight_loads(std::span<const Weight> weights, std::span<const double> stations);

/// On a trimmed ship, weight and buoyancy have parts along the keel, which act at different heights. Their
/// couple is spread evenly over the hull's length; this is the share of it that lies forward of `x`.
inline double share_of_couple(const Hull& hull, double x) {
    return std::clamp((hull.most().x - x) / hull.length(), 0.0, 1.0);
}

struct Peak {
    double x;
    double moment;
};

/// The moment's peak between a station and the next, if the shear changes sign there.
inline std::optional<Peak> peak_after(const GirderLoads& loads, std::span<const double> stations,
                                      std::size_t k) {
    if (k + 1 == stations.size() || loads.shear[k] * loads.shear[k + 1] >= 0) {
        return std::nullopt;
    }
    const double length = stations[k + 1] - stations[k];
    const double share = loads.shear[k] / (loads.shear[k] - loads.shear[k + 1]);
    // What the shear does not account for is the bay's part of the couple.
    const double couple =
        loads.moment[k + 1] - loads.moment[k] - (loads.shear[k] + loads.shear[k + 1]) * length / 2;
    return Peak{stations[k] + share * length,
                loads.moment[k] + share * (loads.shear[k] * length / 2 + couple)};
}

/// The largest moment of either sign, in kN·m, with the peaks that lie between stations.
double largest_moment(const GirderLoads& loads, std::span<const double> stations);

}  // namespace deckplan::ship
