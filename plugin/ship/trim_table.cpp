#include "ship/trim_table.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

namespace deckplan::ship {

Attitude attitude_of(const Ship& ship, const Flotation& afloat) {
    return {afloat.km(), afloat.water.draught_at(ship.aft_perpendicular),
            afloat.water.draught_at(ship.fwd_perpendicular)};
}

Flotation float_upright(const Ship& ship, const Flotation& level, double lcg) {
    return ship.buoyancy == Buoyancy::level ? level : float_trimmed(*ship.hull, level, lcg);
}

TrimTable::TrimTable(const Ship& ship, const Flotation& level, std::span<const Weight> fixed,
                     std::span<const double> stations, double least_lcg, double most_lcg) {
    // No ship sails with its LCG a quarter of its length from the LCB, so no rows are spent there.
    const double reach = ship.hull->length() / 4;
    least_lcg_ = std::clamp(least_lcg, level.lcb() - reach, level.lcb() + reach);
    const double range = std::max(std::min(most_lcg, level.lcb() + reach) - least_lcg_, 1e-3);
    const double steps = ship.buoyancy == Buoyancy::level ? 1 : std::ceil(range / reach * 48);
    rows_per_metre_ = steps / range;
    rows_.resize(static_cast<std::size_t>(steps) + 1);
    tbb::parallel_for(std::size_t{0}, rows_.size(), [&](std::size_t row) {
        const Flotation afloat =
            float_upright(ship, level, least_lcg_ + static_cast<double>(row) / rows_per_metre_);
        rows_[row] = {attitude_of(ship, afloat), girder_loads(*ship.hull, afloat.water, fixed, stations)};
    });
}

TrimTable::Reading TrimTable::at(double lcg) const {
    const double position = (lcg - least_lcg_) * rows_per_metre_;
    const auto row =
        static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(rows_.size() - 2)));
    const double share = position - static_cast<double>(row);
    const Attitude& aft = rows_[row].attitude;
    const Attitude& fwd = rows_[row + 1].attitude;
    const auto between = [&](double Attitude::*value) {
        return aft.*value + share * (fwd.*value - aft.*value);
    };
    return {{between(&Attitude::km), between(&Attitude::draught_aft), between(&Attitude::draught_fwd)},
            rows_[row].loads,
            rows_[row + 1].loads,
            share};
}

}  // namespace deckplan::ship
