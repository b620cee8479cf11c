#include "ship/ballast/ballast_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace deckplan::ship {
namespace {

struct BallastSettings {
    int branches = 600;
    int programmes = 24;        // in one branch
    double slack_cost = 2e-4;   // of a slack tank, against 1 for all the ballast
    double least_slack = 1e-3;  // of a fill, from empty and from full
    double first_reach = 0.25;  // of a fill in one programme, which keeps it from leaping past a narrow gap
    double nudge = 2e-4;        // of a fill, for its slopes
    double aim = 2e-7;          // m inside each limit, so that rounding does not break it
};
constexpr BallastSettings ballast_settings;

}  // namespace

std::vector<double> ballast_costs(const ConditionTable& table) {
    double all = 0;
    for (const ConditionTable::FreeTank& tank : table.free_tanks) {
        all += tank.mass;
    }
    std::vector<double> costs(table.free_tanks.size());
    std::ranges::transform(table.free_tanks, costs.begin(),
                           [&](const auto& tank) { return tank.mass / all; });
    return costs;
}

BallastSearch::BallastSearch(TableJudge& judge, const CargoSums& cargo)
    : judge_(judge), cargo_(cargo), costs_(ballast_costs(judge.table())) {
    offsets.resize(judge_.judge(cargo_, {}).size());
    weights.resize(offsets.size(), 1);
}

void BallastSearch::Branch::decide(std::size_t tank, double fill) {
    least[tank] = Tank::is_slack(fill) ? ballast_settings.least_slack : fill;
    most[tank] = Tank::is_slack(fill) ? 1 - ballast_settings.least_slack : fill;
    frozen[tank] = 0;
}

BallastSearch::Branch BallastSearch::undecided() const {
    return {std::vector<double>(costs_.size(), 0), std::vector<double>(costs_.size(), 1),
            std::vector<std::uint8_t>(costs_.size(), 1)};
}

std::vector<double> BallastSearch::margins_at(std::span<const double> fills,
                                              std::span<const std::uint8_t> frozen) {
    std::vector<double> margins = offsets;
    const Findings& findings = judge_.judge(cargo_, fills, frozen);
    for (std::size_t k = 0; k < margins.size(); ++k) {
        margins[k] += findings[k].margin;
    }
    return margins;
}

std::vector<double> BallastSearch::slopes_at(std::vector<double> fills, std::span<const std::uint8_t> frozen,
                                             std::span<const double> here) {
    std::vector<double> slopes(here.size() * fills.size());
    for (std::size_t tank = 0; tank < fills.size(); ++tank) {
        const double fill = fills[tank];
        if (frozen[tank] == 0 && !Tank::is_slack(fill)) {
            continue;
        }
        fills[tank] += fill < 0.5 ? ballast_settings.nudge : -ballast_settings.nudge;
        const std::vector<double> there = margins_at(fills, frozen);
        for (std::size_t k = 0; k < here.size(); ++k) {
            slopes[k * fills.size() + tank] = (there[k] - here[k]) / (fills[tank] - fill);
        }
        fills[tank] = fill;
    }
    return slopes;
}

BallastSearch::Found BallastSearch::solve(const Branch& branch, std::vector<double> fills) {
    const std::size_t n = fills.size();
    double slack_cost = 0;
    for (std::size_t k = 0; k < n; ++k) {
        fills[k] = std::clamp(fills[k], branch.least[k], branch.most[k]);
        slack_cost += Tank::is_slack(branch.least[k]) ? ballast_settings.slack_cost : 0;
    }
    Found best;
    Branch near = branch;
    std::vector<double> reach(n, ballast_settings.first_reach);
    std::vector<double> last_step(n);
    std::vector<double> next(n);
    for (int programme = 0; programme < ballast_settings.programmes; ++programme) {
        const std::vector<double> margins = margins_at(fills, branch.frozen);
        const double lack =
            std::inner_product(margins.begin(), margins.end(), weights.begin(), 0.0, std::plus(),
                               [](double margin, double weight) { return weight * std::max(-margin, 0.0); });
        const double cost = std::inner_product(fills.begin(), fills.end(), costs_.begin(),
                                               slack_cost + price_of_a_breach * lack);
        if (cost < best.cost || best.fills.empty()) {
            best = {fills, cost, lack};
        }
        if (programme > 0 &&
            std::ranges::all_of(last_step, [](double step) { return std::abs(step) < 1e-7; })) {
            break;
        }
        for (std::size_t k = 0; k < n; ++k) {
            near.least[k] = std::max(branch.least[k], fills[k] - reach[k]);
            near.most[k] = std::min(branch.most[k], fills[k] + reach[k]);
        }
        const std::vector<double> slopes = slopes_at(fills, branch.frozen, margins);
        programme_.start(costs_, near.least, near.most);
        for (std::size_t k = 0; k < margins.size(); ++k) {
            const auto row = std::span(slopes).subspan(k * n, n);
            programme_.add_row(
                row,
                std::inner_product(row.begin(), row.end(), fills.begin(), ballast_settings.aim - margins[k]),
                price_of_a_breach * weights[k]);
        }
        programme_.solve(next);
        for (std::size_t k = 0; k < n; ++k) {
            // A fill that goes to and fro closes in by halves.
            const double step = next[k] - fills[k];
            reach[k] =
                step * last_step[k] < 0 ? std::max(std::abs(step), std::abs(last_step[k])) / 2 : reach[k];
            last_step[k] = step;
        }
        fills.swap(next);
    }
    return best;
}

void BallastSearch::explore(const Branch& branch, const Found& relaxed) {
    if (!best_.fills.empty() && !(relaxed.cost < best_.cost * (1 - 1e-6))) {
        return;
    }
    std::size_t tank = 0;
    while (tank < costs_.size() && (branch.frozen[tank] == 0 || !Tank::is_slack(relaxed.fills[tank]))) {
        ++tank;
    }
    if (tank == costs_.size()) {
        best_ = relaxed;
        return;
    }
    std::vector<std::pair<Branch, Found>> children;
    for (const double fill : {0.5, 0.0, 1.0}) {
        Branch child = branch;
        child.decide(tank, fill);
        Found found = solve(child, relaxed.fills);
        if (Tank::is_slack(fill)) {
            // A little liquid shifts far for its mass, so it may do harm where more does good.
            std::vector<double> start = relaxed.fills;
            start[tank] = fill;
            found = std::ranges::min(found, solve(child, std::move(start)), {}, &Found::cost);
        }
        children.emplace_back(std::move(child), std::move(found));
        --branches_left_;
    }
    std::ranges::stable_sort(children, {}, [](const auto& child) { return child.second.cost; });
    for (const auto& [child, found] : children) {
        if (branches_left_ > 0 || best_.fills.empty()) {
            explore(child, found);
        }
    }
}

BallastSearch::Found BallastSearch::search(std::vector<double> known) {
    best_ = known.empty() ? Found{} : settle(std::move(known));
    branches_left_ = ballast_settings.branches;
    const Branch root = undecided();
    Found relaxed = solve(root, root.least);
    // An empty ship may be so far from its limits that their slopes mislead.
    for (const double fill : {0.5, 1.0}) {
        if (relaxed.lack > 0) {
            relaxed =
                std::ranges::min(relaxed, solve(root, std::vector(costs_.size(), fill)), {}, &Found::cost);
        }
    }
    explore(root, relaxed);
    return best_;
}

BallastSearch::Found BallastSearch::settle(std::vector<double> fills) {
    Branch branch = undecided();
    for (std::size_t k = 0; k < fills.size(); ++k) {
        branch.decide(k, fills[k]);
    }
    return solve(branch, std::move(fills));
}

}  // namespace deckplan::ship
