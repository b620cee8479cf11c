#include "ship/afloat/trim_table.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ship/afloat/loading.hpp"

namespace deckplan::ship {

TrimTable::TrimTable(const Ship& ship, const Flotation& level, std::span<const Weight> fixed,
                     std::span<const double> stations, const Vector3& aftmost, const Vector3& foremost,
                     const geometry::Poll& poll)
    : kg_(aftmost.z), trims_(ship.buoyancy == Buoyancy::trimmed), level_(level) {
    // No ship sails with its LCG a quarter of its length from the LCB, so no rows are spent there.
    const double reach = ship.hull->length() / 4;
    least_lcg_ = std::clamp(aftmost.x, level.lcb() - reach, level.lcb() + reach);
    const double range = std::max(std::min(foremost.x, level.lcb() + reach) - least_lcg_, 1e-3);
    const double needed = ship.limits.levers_needed(!ship.openings.empty());
    const bool varies = trims_ || needed > 0;
    const double steps = varies ? std::max(std::ceil(range / reach * 48), 24.0) : 1;
    rows_per_metre_ = steps / range;
    rows_.resize(static_cast<std::size_t>(steps) + 1);
    for (std::size_t k = 0; needed > 0 && static_cast<double>(k) < needed / heel_step + 1; ++k) {
        sines_.push_back(std::sin(static_cast<double>(k) * heel_step * std::numbers::pi / 180));
        cosines_.push_back(std::cos(static_cast<double>(k) * heel_step * std::numbers::pi / 180));
    }
    for (const double x : stations) {
        couple_shares_.push_back(share_of_couple(*ship.hull, x));
    }

    tbb::parallel_for(std::size_t{0}, rows_.size(), [&](std::size_t index) {
        poll();
        const Vector3 centre{least_lcg_ + static_cast<double>(index) / rows_per_metre_, 0, kg_};
        const Flotation afloat = float_upright(ship, level, centre.x, kg_);
        Row& row = rows_[index];
        row = {attitude_of(ship, afloat), girder_loads(*ship.hull, afloat.water, fixed, stations),
               afloat.slope(), afloat.lcb()};
        for (const Side side : {Side::starboard, Side::port}) {
            HeelCurve& kn = row.cross[side == Side::port ? 1 : 0];
            kn = heel_curve(*ship.hull, ship.openings, afloat, centre, side, heel_step, sines_.size(), poll);
            for (std::size_t k = 0; k < kn.gz.size(); ++k) {
                kn.gz[k] += kg_ * sines_[k];
            }
            kn.waters = std::vector<WaterPlane>();
        }
    });
}

std::size_t TrimTable::row_before(double position) const {
    return static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(rows_.size() - 2)));
}

// A ship floats alike for all centres of gravity on one true vertical. So the row to read is the one at which
// the vertical through G meets the table's height: its LCG is that of G, plus slope × (KG − the table's KG).
TrimTable::Reading TrimTable::at(const MassProperties& total) const {
    const double start = (total.lcg() - least_lcg_) * rows_per_metre_;
    if (!trims_) {
        return between_rows(start);
    }
    const double rows_per_slope = (total.vcg() - kg_) * rows_per_metre_;
    double position = start;
    for (int attempt = 0; attempt < 6; ++attempt) {
        const std::size_t row = row_before(position);
        const double gain = rows_[row + 1].slope - rows_[row].slope;
        const double slope = rows_[row].slope + (start - static_cast<double>(row)) * gain;
        // The divisor is the longitudinal GM as a share of the table's.
        position = start + rows_per_slope * slope / std::max(1 - rows_per_slope * gain, 0.01);
        if (row_before(position) == row) {
            break;
        }
    }
    Reading reading = between_rows(position);
    const double lcb =
        rows_[reading.row].lcb + reading.share * (rows_[reading.row + 1].lcb - rows_[reading.row].lcb);
    reading.couple = gravity * (total.mass * lcb - total.moment_x);
    return reading;
}

TrimTable::Reading TrimTable::between_rows(double position) const {
    const std::size_t row = row_before(position);
    const double share = position - static_cast<double>(row);
    const Attitude& aft = rows_[row].attitude;
    const Attitude& fwd = rows_[row + 1].attitude;
    const auto between = [&](double Attitude::*value) {
        return aft.*value + share * (fwd.*value - aft.*value);
    };
    return {{between(&Attitude::km), between(&Attitude::draught_aft), between(&Attitude::draught_fwd),
             between(&Attitude::opening_height), aft.opening_x},
            rows_[row].loads,
            rows_[row + 1].loads,
            share,
            row,
            0,
            couple_shares_};
}

TrimTable::Reading TrimTable::nearest_level() const {
    return between_rows(std::clamp((level_.lcb() - least_lcg_) * rows_per_metre_, 0.0,
                                   static_cast<double>(rows_.size() - 1)));
}

double TrimTable::highest_km() const {
    return std::ranges::max_element(rows_, {}, [](const Row& row) { return row.attitude.km; })->attitude.km;
}

Levers TrimTable::levers(const Limits& limits, const Reading& reading, Side side, double kg, double tcg,
                         Caution caution, LeverBuffer& gz) const {
    const HeelCurve& aft = rows_[reading.row].cross[side == Side::port ? 1 : 0];
    const HeelCurve& fwd = rows_[reading.row + 1].cross[side == Side::port ? 1 : 0];
    const double outboard = side == Side::port ? tcg : -tcg;
    for (std::size_t k = 0; k < aft.gz.size(); ++k) {
        gz[k] = aft.gz[k] + reading.share * (fwd.gz[k] - aft.gz[k]) - kg * sines_[k] - outboard * cosines_[k];
    }
    const double change = fwd.flooding_angle - aft.flooding_angle;
    double dips = aft.flooding_angle + reading.share * change;
    if (dips < 90 && caution != Caution::none) {
        dips -= 0.05 + 0.05 * std::abs(change);
    }
    return {std::span(gz).first(aft.gz.size()), heel_step, std::clamp(dips, 0.0, limits.flooding_angle)};
}

void TrimTable::check_stability(const Limits& limits, const Reading& reading, double kg, double tcg,
                                const BreachReport& report, Caution caution) const {
    const Side side = side_of_list(level_, {0, tcg, 0});
    LeverBuffer towards_list;
    LeverBuffer away;
    const BothSides both{
        levers(limits, reading, side, kg, tcg, caution, towards_list),
        limits.is_code ? levers(limits, reading, opposite(side), kg, tcg, caution, away) : Levers{}};
    ship::check_stability(limits, kg, reading.attitude.km, level_.least_km(), both, caution, report);
}

}  // namespace deckplan::ship
