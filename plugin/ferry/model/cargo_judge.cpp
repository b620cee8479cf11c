#include "ferry/model/cargo_judge.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "ship/ballast/least_ballast.hpp"

namespace deckplan::ferry {
namespace {

struct JudgeSettings {
    std::size_t stations = 129;
    // Ballast is chosen right up to the limits, so those for it lie a little inside the ship's own.
    double heel_share = 0.93;
    double gm_margin = 0.01;  // m
};
constexpr JudgeSettings judge_settings;

bool has_radius_limits(const ship::Limits& limits) {
    return std::ranges::any_of(
        limits.radii, [](const ship::Range& range) { return range.least > 0 || range.most < infinity; });
}

/// The share of its permissible value that one tonne can add to a shear or a moment.
double most_share_per_tonne(const ship::Ship& ship, std::span<const double> stations) {
    double most = 0;
    for (std::size_t way = 0; way < ship::overloads; ++way) {
        const double arm = way < ship::sagging ? 1 : (stations.back() - stations.front()) / 4;
        for (const double x : stations) {
            most = std::max(most, ship::gravity * arm / ship.limits.strength[way].at(x));
        }
    }
    return most;
}

enum class Subject : std::uint8_t { attitude, gm, girder, curve };

Subject subject_of(const ship::Finding& finding) {
    constexpr std::array<std::string_view, 8> of_attitude{
        "heel", "trim", "trim_by_bow", "draught", "freeboard", "opening", "flooding_angle", "slack_tanks"};
    const std::string_view name = finding.requirement->name;
    return name == "shear" || name == "moment"         ? Subject::girder
           : name == "gm"                              ? Subject::gm
           : std::ranges::count(of_attitude, name) > 0 ? Subject::attitude
                                                       : Subject::curve;
}

}  // namespace

bool CargoJudge::is_needed(const ship::Ship& ship) {
    return ship.hull &&
           (ship.chooses_ballast || ship.limits.on_strength() || ship.limits.is_code ||
            has_radius_limits(ship.limits) || !ship.damage.empty() || ship.limits.service.has_criteria());
}

CargoJudge::Bench::Bench(const CargoJudge& owner) : loads(owner.stations_) {
    judges.reserve(owner.tables_.size());
    for (std::size_t k = 0; k < owner.tables_.size(); ++k) {
        judges.emplace_back(owner.ship_, owner.tables_[k], owner.guides_[k]);
        with_given_fills.emplace_back(owner.ship_, owner.tables_[k]);
    }
}

CargoJudge::CargoJudge(const Sailing& sailing, ship::Ship ship, double most_mass, const geometry::Poll& poll)
    : types_(sailing.types),
      ship_(std::move(ship)),
      limits_radii_(has_radius_limits(ship_.limits)),
      benches_(std::cref(*this)) {
    if (ship_.chooses_ballast) {
        ship_.limits.heel *= judge_settings.heel_share;
        ship_.limits.gm += judge_settings.gm_margin;
    }
    const Box extent = ship_.loaded_extent();
    const Box decks = ship_.deck_bounds();
    stations_ = ship::even_stations(extent.x0, extent.x1, judge_settings.stations);
    double height = 0;
    for (const VehicleType& type : types_) {
        height = std::max({height, type.height, 2 * type.vcg});
    }
    const double top = std::ranges::max_element(ship_.decks, {}, &ship::Deck::z)->z + height;
    if (ship_.limits.service.weather || ship_.limits.service.icing > 0) {
        exposure_.emplace(ship_);
    }
    const std::array typical{
        ship::Weight{most_mass / 2, decks.centre().x, 0, ship_.depth, decks.x0, decks.x1}};
    const ship::GirderLoads loads = ship::weight_loads(typical, stations_);
    tables_.reserve(ship_.conditions.size());
    for (const ship::Condition& condition : ship_.conditions) {
        tables_.emplace_back(ship_, condition,
                             ship::CargoRange{most_mass, decks.length() * top, ship_.chooses_ballast, true},
                             stations_, poll);
        guides_.emplace_back(
            ship_, tables_.back(),
            ship::CargoSums{ship::sum_of(typical), ship::inertia_of(typical), {}, {}, &loads});
        // Twice the change of the centre of gravity, as the hull's own levers change with the draught too.
        curve_rate_ =
            std::max(curve_rate_, 2 * (top + decks.width() / 2) / ship::sum_of(condition.weights).mass);
    }
    girder_rate_ = most_share_per_tonne(ship_, stations_);
}

ship::CargoSums CargoJudge::sums_of(std::span<const Standing> cargo, Bench& bench) const {
    ship::CargoSums sums;
    const bool on_strength = ship_.limits.on_strength();
    if (on_strength) {
        bench.loads.clear();
    }
    bench.sides.clear();
    for (const Standing& vehicle : cargo) {
        const ship::Weight weight = weight_of(ship_, types_[vehicle.type], vehicle);
        sums.mass.add(weight.mass, weight.lcg, weight.tcg, weight.vcg);
        if (on_strength) {
            bench.loads.add(weight.x_aft, weight.x_fwd, weight.mass);
        }
        if (limits_radii_) {
            sums.inertia = sums.inertia + ship::inertia_of({&weight, 1});
        }
        if (exposure_) {
            const ship::Obstacle obstacle = obstacle_of(ship_, types_[vehicle.type], vehicle);
            if (const double area = exposure_->in_the_open(obstacle.side).area; area > 0) {
                bench.sides.push_back(obstacle.side);
                sums.exposure.roof_moment += obstacle.roof_moment(area);
            }
        }
    }
    if (exposure_) {
        sums.exposure.side = exposure_->of_all(bench.sides, bench.scratch);
    }
    sums.loads = on_strength ? &bench.loads.integrate() : nullptr;
    return sums;
}

double CargoJudge::curve_margin(std::span<const Standing> cargo,
                                std::span<const ship::Condition> conditions) const {
    Bench& bench = benches_.local();
    ship::CargoSums sums = sums_of(cargo, bench);
    sums.loads = nullptr;
    double least = infinity;
    std::vector<double> fills;
    for (std::size_t k = 0; k < tables_.size(); ++k) {
        fills.clear();
        for (const ship::ConditionTable::FreeTank& tank : tables_[k].free_tanks) {
            fills.push_back(conditions[k].fills[tank.index]);
        }
        for (const ship::Finding& finding : bench.with_given_fills[k].judge(sums, fills)) {
            if (const double margin = finding.margin - finding.requirement->caution;
                subject_of(finding) == Subject::curve && !(margin >= least)) {
                least = std::isnan(margin) ? -infinity : margin;
            }
        }
    }
    return least;
}

CargoJudge::Verdict CargoJudge::judge(std::span<const Standing> cargo, Fills* fills) const {
    Bench& bench = benches_.local();
    const ship::CargoSums sums = sums_of(cargo, bench);
    Verdict verdict{.spare_mass = ship_.chooses_ballast ? 0 : infinity};
    if (fills != nullptr) {
        fills->clear();
    }
    for (std::size_t k = 0; k < tables_.size() && (verdict.holds || fills != nullptr); ++k) {
        ship::QuickJudge& judge = bench.judges[k];
        verdict.holds &= judge.judge(sums).failures == 0;
        for (const ship::Finding& finding : judge.findings()) {
            // The cargo table sees to the attitude.
            if (const Subject subject = subject_of(finding); subject != Subject::attitude) {
                verdict.spare_mass = std::min(verdict.spare_mass,
                                              (finding.margin - finding.requirement->caution) /
                                                  (subject == Subject::girder ? girder_rate_ : curve_rate_));
            }
        }
        if (fills != nullptr) {
            auto& own = fills->emplace_back(ship_.conditions[k].fills);
            for (std::size_t tank = 0; tank < judge.fills().size(); ++tank) {
                own[tables_[k].free_tanks[tank].index] = judge.fills()[tank];
            }
        }
    }
    return verdict;
}

Fills CargoJudge::least_ballast(std::span<const Standing> cargo) const {
    const ship::Cargo whole = cargo_of(ship_, types_, cargo);
    Fills fills;
    for (std::size_t k = 0; k < tables_.size(); ++k) {
        fills.push_back(ship::judge_with_least_ballast(ship_, ship_.conditions[k], tables_[k], whole).fills);
    }
    return fills;
}

}  // namespace deckplan::ferry
