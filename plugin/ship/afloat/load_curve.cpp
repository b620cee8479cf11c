#include "ship/afloat/load_curve.hpp"

#include <cmath>

namespace deckplan::ship {

LoadCurve::LoadCurve(std::span<const double> stations)
    : aft_(stations.front()),
      spacing_((stations.back() - aft_) / static_cast<double>(stations.size() - 1)),
      bays_per_metre_(1 / spacing_),
      last_bay_(static_cast<double>(stations.size() - 1)),
      steps_(stations.size()),
      loads_{std::vector<double>(stations.size()), std::vector<double>(stations.size())},
      sum_(loads_) {}

const GirderLoads& LoadCurve::integrate() {
    const double spacing = spacing_;
    double load = 0;
    double force = 0;
    double moment = 0;
    for (std::size_t station = steps_.size(); station-- > 0;) {
        const Step& step = steps_[station];
        const double gained = load * spacing;
        moment += (force + gained / 2) * spacing + step.moment;
        force += gained + step.force;
        load += step.load;
        loads_.shear[station] = -force;
        loads_.moment[station] = moment;
    }
    return loads_;
}

const GirderLoads& LoadCurve::plus(const TrimTable::Reading& reading) {
    for (const auto curve : {&GirderLoads::shear, &GirderLoads::moment}) {
        const auto& aft = reading.aft.*curve;
        const auto& fwd = reading.fwd.*curve;
        for (std::size_t k = 0; k < aft.size(); ++k) {
            (sum_.*curve)[k] = (loads_.*curve)[k] + aft[k] + reading.share * (fwd[k] - aft[k]);
        }
    }
    for (std::size_t k = 0; k < sum_.moment.size(); ++k) {
        sum_.moment[k] += reading.couple * reading.couple_shares[k];
    }
    return sum_;
}

double plain::peak_moment(const GirderLoads& moved, const TrimTable::Reading& reading,
                          std::size_t first_station) {
    double peak = 0;
    for (std::size_t k = first_station; k < moved.moment.size(); ++k) {
        const double aft = reading.aft.moment[k];
        const double tabulated =
            aft + reading.share * (reading.fwd.moment[k] - aft) + reading.couple * reading.couple_shares[k];
        peak = std::max(peak, std::abs(moved.moment[k] + tabulated));
    }
    return peak;
}

}  // namespace deckplan::ship
