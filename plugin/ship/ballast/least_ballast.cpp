#include "ship/ballast/least_ballast.hpp"

#include <algorithm>
#include <cmath>

#include "ship/ballast/ballast_search.hpp"

namespace deckplan::ship {
namespace {

struct CorrectionSettings {
    int rounds = 12;
    int branching_rounds = 3;  // the later ones keep their tanks empty, full or slack
    double near = 0.1;         // m: a margin that is larger by the hull and by the table needs no correction
    double first_aim = 1e-5;   // m inside each limit; it grows whenever the hull disagrees
    double doubt = 0.02;       // m: a breach by the table that is larger needs no second opinion
    double same_fill = 3e-4;
    double given_up = 1e-3;  // the weight of a limit that no ballast can keep
};
constexpr CorrectionSettings correction_settings;

/// Makes light of each limit that fails at `fills` and cannot be kept even on its own.
void give_up_on_hopeless_limits(const Findings& findings, BallastSearch& search) {
    std::vector<double> weights = search.weights;
    for (const Finding& worst : findings.worst()) {
        if (!worst.fails()) {
            continue;
        }
        std::ranges::transform(findings, search.weights.begin(),
                               [&](const Finding& one) { return one.is_like(worst) ? 1 : 0; });
        if (search.search().lack > 0) {
            std::ranges::transform(weights, search.weights, weights.begin(),
                                   [](double weight, double chosen) {
                                       return chosen > 0 ? correction_settings.given_up : weight;
                                   });
        }
    }
    search.weights = std::move(weights);
}

double weighted_lack(const Findings& findings, std::span<const double> weights) {
    double lack = 0;
    for (std::size_t k = 0; k < findings.size(); ++k) {
        lack += findings[k].fails() ? weights[k] * breach_of(findings[k]).amount : 0;
    }
    return lack;
}

}  // namespace

// The tables find the fills, and the hull judges them. What the two differ by corrects the next round.
Judgement judge_with_least_ballast(const Ship& ship, const Condition& condition, const ConditionTable& table,
                                   const Cargo& cargo, const geometry::Poll& poll) {
    const auto on_hull = [&](std::span<const double> free_fills) {
        std::vector<double> fills = condition.fills;
        for (std::size_t k = 0; k < free_fills.size(); ++k) {
            fills[table.free_tanks[k].index] = free_fills[k];
        }
        return judge_on_hull(ship, condition, cargo, std::move(fills), table.stations, Curves::as_needed,
                             poll);
    };
    const GirderLoads loads = weight_loads(cargo.weights, table.stations);
    const CargoSums sums{sum_of(cargo.weights), cargo.inertia, cargo.exposure, cargo.secured, &loads};
    TableJudge judge(ship, table);
    std::optional<Judgement> best;
    if (std::ranges::min(judge.judge(sums, {}), {}, &Finding::margin).margin > -correction_settings.doubt &&
        best.emplace(on_hull({})).passes()) {
        return std::move(*best);
    }
    BallastSearch search(judge, sums);
    const auto rank = [&](const Judgement& one) {
        return std::pair(weighted_lack(one.findings, search.weights), ballast_mass(ship, one.fills));
    };
    std::vector<double> fills;
    double aim = correction_settings.first_aim;
    int hopeless_rounds = 0;
    for (int round = 0; round < correction_settings.rounds; ++round) {
        const BallastSearch::Found found =
            round < correction_settings.branching_rounds ? search.search(fills) : search.settle(fills);
        const bool has_passed = best && best->passes();
        const auto same = [](double a, double b) { return std::abs(a - b) < correction_settings.same_fill; };
        if ((has_passed || hopeless_rounds > 2) && std::ranges::equal(found.fills, fills, same)) {
            break;
        }
        fills = found.fills;
        Judgement exact = on_hull(fills);
        const Findings& tabulated = judge.judge(sums, fills);
        aim *= round > 1 && !exact.passes() && found.lack == 0 ? 4 : 1;
        for (std::size_t k = 0; k < tabulated.size(); ++k) {
            const double margin = exact.findings[k].margin;
            const bool matters = std::min(margin, tabulated[k].margin) < correction_settings.near &&
                                 tabulated[k].requirement->caution > 0;
            search.offsets[k] = matters ? margin - tabulated[k].margin - aim : 0;
        }
        hopeless_rounds += found.lack > 0 && !exact.passes() ? 1 : 0;
        if (hopeless_rounds == 2 && found.lack > 0 && !has_passed) {
            give_up_on_hopeless_limits(exact.findings, search);
            ++hopeless_rounds;
            round = std::min(round, correction_settings.branching_rounds - 2);
            fills.clear();
        }
        if (!best || rank(exact) < rank(*best)) {
            best = std::move(exact);
        }
    }
    return best ? std::move(*best) : on_hull({});
}

double ballast_mass(const Ship& ship, std::span<const double> fills) {
    double mass = 0;
    for (std::size_t k = 0; k < fills.size(); ++k) {
        mass += ship.tanks[k].is_ballast ? ship.tanks[k].mass_at(fills[k]) : 0;
    }
    return mass;
}

}  // namespace deckplan::ship
