#include "ship/afloat/table_judge.hpp"

#include <cmath>

#include "ship/criteria/icing.hpp"
#include "ship/criteria/judge.hpp"

namespace deckplan::ship {
namespace {

constexpr std::array upright_values{
    &Upright::km,        &Upright::level_km,    &Upright::level_lcb,         &Upright::lcb,
    &Upright::slope,     &Upright::draught_aft, &Upright::draught_fwd,       &Upright::waterline_length,
    &Upright::wind_area, &Upright::wind_moment, &Upright::underwater_height, &Upright::reserve};
static_assert(sizeof(Upright) == upright_values.size() * sizeof(double));

struct OnAxis {
    std::size_t before;
    std::size_t after;
    double share;  // of the latter; outside 0 to 1 beyond the ends
};

OnAxis place_on(const ConditionTable::Axis& axis, double value) {
    if (axis.count == 1) {
        return {0, 0, 0};
    }
    const double position = (value - axis.least) / axis.step;
    const int before = static_cast<int>(std::clamp(position, 0.0, static_cast<double>(axis.count - 2)));
    return {static_cast<std::size_t>(before), static_cast<std::size_t>(before) + 1, position - before};
}

std::array<double, 4> corner_shares(double row, double column) {
    return {(1 - row) * (1 - column), (1 - row) * column, row * (1 - column), row * column};
}

void mix_curves(std::span<double> result, const std::array<const double*, 4>& curves,
                std::array<double, 4> shares) {
    for (std::size_t k = 0; k < result.size(); ++k) {
        result[k] = shares[0] * curves[0][k] + shares[1] * curves[1][k] + shares[2] * curves[2][k] +
                    shares[3] * curves[3][k];
    }
}

void add_between(std::span<double> sum, const double* below, const double* above, double share,
                 double factor) {
    const double of_below = factor * (1 - share);
    const double of_above = factor * share;
    for (std::size_t k = 0; k < sum.size(); ++k) {
        sum[k] += of_below * below[k] + of_above * above[k];
    }
}

}  // namespace

TableJudge::TableJudge(const Ship& ship, const ConditionTable& table) : ship_(&ship), table_(&table) {
    for (const ConditionTable::CaseTable& one : table.cases) {
        state_.cases.push_back(one.nodes[0]);
    }
    state_.loads = table.loads[0];
}

void TableJudge::read_case(std::size_t index, const MassProperties& cargo) {
    const ConditionTable::CaseTable& one = table_->cases[index];
    Floated& floated = state_.cases[index];
    MassProperties& total = floated.total = one.fixed + cargo;
    for (const Filled& filled : filled_) {
        total = one.holds[filled.tank] != 0 ? total + filled.mass : total;
    }
    const double per_tonne = 1 / total.mass;
    const OnAxis row = place_on(one.masses, total.mass);
    OnAxis column{};
    Mix mix;
    std::array<const Floated*, 4> near{};
    const auto read = [&](auto value) {
        return mix.shares[0] * value(*near[0]) + mix.shares[1] * value(*near[1]) +
               mix.shares[2] * value(*near[2]) + mix.shares[3] * value(*near[3]);
    };
    const auto go_to = [&](double lcg) {
        column = place_on(one.centres, lcg);
        const std::size_t lighter = row.before * one.centres.count;
        const std::size_t heavier = row.after * one.centres.count;
        mix = {{lighter + column.before, lighter + column.after, heavier + column.before,
                heavier + column.after},
               corner_shares(row.share, column.share)};
        std::ranges::transform(mix.nodes, near.begin(), [&](std::size_t node) { return &one.nodes[node]; });
    };
    // A ship floats alike for all centres of gravity on one true vertical, so the column to read is where
    // that through G meets the height of the nodes.
    const double lcg = total.moment_x * per_tonne;
    const double rise = total.moment_z * per_tonne - one.kg;
    const auto slope = [](const Floated& node) { return node.upright.slope; };
    go_to(lcg);
    const double gain = (slope(*near[1]) - slope(*near[0])) / one.centres.step;
    go_to(lcg + rise * read(slope) / std::max(1 - rise * gain, 0.01));
    for (const auto value : upright_values) {
        floated.upright.*value = read([&](const Floated& node) { return node.upright.*value; });
    }
    intact_ = index == 0 ? mix : intact_;

    // Beyond the table a limit on trim or draught is broken anyway, and the curves are those at its edge.
    mix.shares = corner_shares(std::clamp(row.share, 0.0, 1.0), std::clamp(column.share, 0.0, 1.0));
    const double higher = rise + (one.constant_free_surface + cargo.free_surface) * per_tonne;
    for (std::size_t side = 0; side < floated.sides.size(); ++side) {
        Heeled& heeled = floated.sides[side];
        for (const auto curve : {&Heeled::gz, &Heeled::clearance, &Heeled::freeboard}) {
            const auto at = [&](std::size_t corner) { return (near[corner]->sides[side].*curve).data(); };
            mix_curves(heeled.*curve, {at(0), at(1), at(2), at(3)}, mix.shares);
        }
        heeled.flooding_angle = read([&](const Floated& node) { return node.sides[side].flooding_angle; });
        heeled.deck_edge_angle = read([&](const Floated& node) { return node.sides[side].deck_edge_angle; });
        const double outboard = (side == 0 ? -1 : 1) * total.moment_y * per_tonne;
        for (std::size_t k = 0; k < heeled.gz.size(); ++k) {
            heeled.gz[k] -=
                higher * table_->sines[k] + outboard * table_->cosines[k] + one.shifts[side][k] * per_tonne;
        }
        for (const Filled& filled : filled_) {
            if (filled.runs && one.holds[filled.tank] != 0) {
                add_between(heeled.gz, filled.below[0].shifts[side].data(),
                            filled.below[1].shifts[side].data(), filled.share, -per_tonne);
            }
        }
    }
}

void TableJudge::read_loads(const GirderLoads& cargo, std::vector<double> GirderLoads::*curve) {
    std::vector<double>& sum = state_.loads.*curve;
    const auto at = [&](std::size_t corner) { return (table_->loads[intact_.nodes[corner]].*curve).data(); };
    mix_curves(sum, {at(0), at(1), at(2), at(3)}, intact_.shares);
    const bool is_moment = curve == &GirderLoads::moment;
    const Floated& intact = state_.intact();
    const double couple =
        is_moment ? gravity * (intact.total.mass * intact.upright.lcb - intact.total.moment_x) : 0;
    for (std::size_t k = 0; k < sum.size(); ++k) {
        sum[k] += (cargo.*curve)[k] + couple * table_->couple_shares[k];
    }
    for (const Filled& filled : filled_) {
        add_between(sum, (filled.below[0].loads.*curve).data(), (filled.below[1].loads.*curve).data(),
                    filled.share, 1);
    }
    for (std::size_t k = 0; ice_.mass > 0 && k < sum.size() && table_->stations[k] < ice_.lcg; ++k) {
        sum[k] += gravity * ice_.mass * (is_moment ? ice_.lcg - table_->stations[k] : -1);
    }
}

const Findings& TableJudge::judge(const CargoSums& cargo, std::span<const double> fills,
                                  std::span<const std::uint8_t> frozen) {
    geometry::Inertia inertia = table_->fixed_inertia + cargo.inertia;
    filled_.clear();
    state_.slack_ballast_tanks = table_->slack_ballast_tanks;
    state_.chosen_free_surface = 0;
    for (std::size_t k = 0; k < fills.size(); ++k) {
        if (fills[k] <= 0) {
            continue;
        }
        const ConditionTable::FreeTank& tank = table_->free_tanks[k];
        const auto inner = std::span(tank.levels).subspan(1, tank.levels.size() - 2);
        const auto* below = &tank.levels[static_cast<std::size_t>(
            std::ranges::upper_bound(inner, fills[k], {}, &ConditionTable::Level::fill) - inner.begin())];
        const double share = (fills[k] - below[0].fill) / (below[1].fill - below[0].fill);
        const Vector3 centre = below[0].centre + (below[1].centre - below[0].centre) * share;
        Filled& filled = filled_.emplace_back(
            Filled{k, below, share, Tank::is_slack(fills[k]) && (frozen.empty() || frozen[k] == 0), {}});
        filled.mass.add(fills[k] * tank.mass, centre.x, centre.y, centre.z);
        filled.mass.free_surface =
            filled.runs ? below[0].free_surface + (below[1].free_surface - below[0].free_surface) * share : 0;
        state_.slack_ballast_tanks += filled.runs ? 1 : 0;
        state_.chosen_free_surface += filled.mass.free_surface;
        inertia.add(filled.mass.mass, centre, tank.spread);
    }
    MassProperties added = cargo.mass;
    ice_ = table_->iced ? ice_on(cargo.exposure, ship_->limits.service.icing) : Weight{};
    added.add(ice_.mass, ice_.lcg, 0, ice_.vcg);
    inertia.add(ice_.mass, {ice_.lcg, 0, ice_.vcg}, {});
    for (std::size_t index = 0; index < state_.cases.size(); ++index) {
        read_case(index, added);
    }
    state_.exposed = cargo.exposure.side;
    state_.secured.assign(cargo.secured.begin(), cargo.secured.end());
    state_.radii = inertia.radii_of_gyration();
    const Permissible* permissible =
        table_->permissible && cargo.loads != nullptr ? &*table_->permissible : nullptr;
    if (permissible != nullptr) {
        read_loads(*cargo.loads, &GirderLoads::shear);
        read_loads(*cargo.loads, &GirderLoads::moment);
    }
    ship::judge(*ship_, state_, permissible, findings_);
    return findings_;
}

double TableJudge::largest_moment(const GirderLoads& loads) {
    if (!table_->permissible) {
        read_loads(loads, &GirderLoads::moment);
    }
    const auto [least, most] = std::ranges::minmax(state_.loads.moment);
    return std::max(-least, most);
}

}  // namespace deckplan::ship
