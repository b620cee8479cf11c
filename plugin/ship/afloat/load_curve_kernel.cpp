#include "ship/afloat/load_curve.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ship/afloat/load_curve_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deckplan::ship::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

double find_peak_moment(const GirderLoads& moved, const TrimTable::Reading& reading) {
    const hn::ScalableTag<double> d;
    const auto share = hn::Set(d, reading.share);
    const auto couple = hn::Set(d, reading.couple);
    auto peak = hn::Zero(d);
    std::size_t k = 0;
    for (; k + hn::Lanes(d) <= moved.moment.size(); k += hn::Lanes(d)) {
        const auto aft = hn::LoadU(d, &reading.aft.moment[k]);
        const auto tabulated = hn::MulAdd(share, hn::LoadU(d, &reading.fwd.moment[k]) - aft, aft);
        const auto rest =
            hn::MulAdd(couple, hn::LoadU(d, &reading.couple_shares[k]), hn::LoadU(d, &moved.moment[k]));
        peak = hn::Max(peak, hn::Abs(rest + tabulated));
    }
    const double found = hn::GetLane(hn::MaxOfLanes(d, peak));
    return k == moved.moment.size() ? found : std::max(found, plain::peak_moment(moved, reading, k));
}

}  // namespace deckplan::ship::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deckplan::ship {

HWY_EXPORT(find_peak_moment);

double peak_moment(const GirderLoads& moved, const TrimTable::Reading& reading) {
    return HWY_DYNAMIC_DISPATCH(find_peak_moment)(moved, reading);
}

}  // namespace deckplan::ship
#endif
