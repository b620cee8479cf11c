#include "ship/trim_table.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ship/loading.hpp"

namespace deckplan::ship {

TrimTable::TrimTable(const Ship& ship, const Flotation& level, std::span<const Weight> fixed,
                     std::span<const double> stations, const Vector3& aftmost, const Vector3& foremost,
                     const geometry::Poll& poll)
    : level_(level) {
    // No ship sails with its LCG a quarter of its length from the LCB, so no rows are spent there.
    const double reach = ship.hull->length() / 4;
    least_lcg_ = std::clamp(aftmost.x, level.lcb() - reach, level.lcb() + reach);
    const double range = std::max(std::min(foremost.x, level.lcb() + reach) - least_lcg_, 1e-3);
    const double needed = ship.limits.levers_needed();
    const bool varies = ship.buoyancy == Buoyancy::trimmed || needed > 0;
    const double steps = varies ? std::max(std::ceil(range / reach * 48), 24.0) : 1;
    rows_per_metre_ = steps / range;
    rows_.resize(static_cast<std::size_t>(steps) + 1);
    for (std::size_t k = 0; needed > 0 && static_cast<double>(k) < needed / heel_step + 1; ++k) {
        sines_.push_back(std::sin(static_cast<double>(k) * heel_step * std::numbers::pi / 180));
        cosines_.push_back(std::cos(static_cast<double>(k) * heel_step * std::numbers::pi / 180));
    }

    tbb::parallel_for(std::size_t{0}, rows_.size(), [&](std::size_t index) {
        poll();
        const Vector3 centre{least_lcg_ + static_cast<double>(index) / rows_per_metre_, 0, aftmost.z};
        const Flotation afloat = float_upright(ship, level, centre.x);
        Row& row = rows_[index];
        row = {attitude_of(ship, afloat), girder_loads(*ship.hull, afloat.water, fixed, stations)};
        for (const Side side : {Side::starboard, Side::port}) {
            auto& kn = row.kn[side == Side::port ? 1 : 0];
            kn = righting_levers(*ship.hull, afloat, centre, side, heel_step, sines_.size(), poll);
            for (std::size_t k = 0; k < kn.size(); ++k) {
                kn[k] += centre.z * sines_[k];
            }
        }
    });
}

bool TrimTable::covers(double lcg) const {
    const double position = (lcg - least_lcg_) * rows_per_metre_;
    return position >= 0 && position <= static_cast<double>(rows_.size() - 1);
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
    return {{between(&Attitude::km), between(&Attitude::draught_aft), between(&Attitude::draught_fwd),
             between(&Attitude::opening_height), aft.opening_x},
            rows_[row].loads,
            rows_[row + 1].loads,
            share,
            row};
}

TrimTable::Reading TrimTable::nearest_level() const {
    return at(std::clamp(level_.lcb(), least_lcg_,
                         least_lcg_ + static_cast<double>(rows_.size() - 1) / rows_per_metre_));
}

double TrimTable::highest_km() const {
    return std::ranges::max_element(rows_, {}, [](const Row& row) { return row.attitude.km; })->attitude.km;
}

void TrimTable::check_stability(const Limits& limits, const Reading& reading, double kg, double tcg,
                                const BreachReport& report, Caution caution) const {
    const bool to_port = side_of_list(level_, {0, tcg, 0}) == Side::port;
    const auto& aft = rows_[reading.row].kn[to_port ? 1 : 0];
    const auto& fwd = rows_[reading.row + 1].kn[to_port ? 1 : 0];
    const double outboard = to_port ? tcg : -tcg;
    std::array<double, most_angles> gz;
    for (std::size_t k = 0; k < aft.size(); ++k) {
        gz[k] = aft[k] + reading.share * (fwd[k] - aft[k]) - kg * sines_[k] - outboard * cosines_[k];
    }
    ship::check_stability(limits, kg, reading.attitude.km, level_.km(),
                          {std::span(gz).first(aft.size()), heel_step}, caution, report);
}

}  // namespace deckplan::ship
