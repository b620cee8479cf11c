#include "ship/ballast/quick_judge.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ship/ballast/ballast_search.hpp"

namespace deckplan::ship {
namespace {

struct QuickBallastSettings {
    int corrections = 4;
    double overshoot = 0.05;  // of a margin that must change, for the error of the slopes
    double aim = 1e-4;        // m, besides that
};
constexpr QuickBallastSettings quick_ballast_settings;

}  // namespace

BallastGuide::BallastGuide(const Ship& ship, const ConditionTable& table, const CargoSums& typical) {
    if (table.free_tanks.empty()) {
        return;
    }
    TableJudge judge(ship, table);
    BallastSearch search(judge, typical);
    std::ranges::transform(judge.judge(typical, {}), search.offsets.begin(),
                           [](const Finding& finding) { return -finding.requirement->caution; });
    const BallastSearch::Found found = search.search();
    fills = found.fills;
    const std::vector<std::uint8_t> frozen(fills.size(), 1);
    slopes = search.slopes_at(fills, frozen, search.margins_at(fills, frozen));
}

QuickJudge::QuickJudge(const Ship& ship, const ConditionTable& table, const BallastGuide& guide)
    : judge_(ship, table), guide_(&guide), costs_(ballast_costs(table)), next_(costs_.size()) {}

QuickJudge::Verdict QuickJudge::verdict_at_fills(const CargoSums& cargo) {
    Verdict verdict;
    for (const Finding& finding : judge_.judge(cargo, fills_)) {
        if (const double lack = finding.requirement->caution - finding.margin; !(lack <= 0)) {
            verdict.lack += lack > 0 ? lack : 1;
            ++verdict.failures;
        }
    }
    for (std::size_t k = 0; k < fills_.size(); ++k) {
        verdict.ballast += fills_[k] * judge_.table().free_tanks[k].mass;
    }
    return verdict;
}

double QuickJudge::solve_programme() {
    const std::size_t n = fills_.size();
    programme_.start(costs_, least_, most_);
    for (std::size_t k = 0; k < findings().size(); ++k) {
        const Finding& finding = findings()[k];
        const double lack = finding.requirement->caution - finding.margin;
        const double wanted =
            lack + quick_ballast_settings.overshoot * std::abs(lack) + quick_ballast_settings.aim;
        const auto row = std::span(guide_->slopes).subspan(k * n, n);
        programme_.add_row(row, std::inner_product(row.begin(), row.end(), fills_.begin(), wanted),
                           price_of_a_breach);
    }
    return programme_.solve(next_);
}

bool QuickJudge::correct_fills() {
    least_.assign(fills_.size(), 0);
    most_.assign(fills_.size(), 1);
    solve_programme();
    const double most_slack = judge_.ship().limits.service.slack_tanks.value_or(geometry::infinity);
    while (static_cast<double>(std::ranges::count_if(next_, Tank::is_slack)) > most_slack) {
        const auto nearest_an_end = std::ranges::max_element(
            next_, {}, [](double fill) { return Tank::is_slack(fill) ? std::abs(fill - 0.5) : -1; });
        const auto tank = static_cast<std::size_t>(nearest_an_end - next_.begin());
        const auto cost_at = [&](double fill) {
            least_[tank] = most_[tank] = fill;
            return solve_programme();
        };
        if (const double if_full = cost_at(1); if_full < cost_at(0)) {
            cost_at(1);
        }
    }
    fills_.swap(next_);
    return fills_ != next_;
}

QuickJudge::Verdict QuickJudge::judge(const CargoSums& cargo) {
    fills_ = guide_->fills;
    Verdict best = verdict_at_fills(cargo);
    if (fills_.empty() || (best.failures == 0 && best.ballast == 0)) {
        return best;
    }
    best_ = fills_;
    for (int correction = 0; correction < quick_ballast_settings.corrections && correct_fills();
         ++correction) {
        const Verdict verdict = verdict_at_fills(cargo);
        const bool is_better = std::pair(verdict.lack, verdict.ballast) < std::pair(best.lack, best.ballast);
        if (is_better) {
            best = verdict;
            best_ = fills_;
        }
        if (verdict.failures == 0 || (!is_better && best.failures > 0 && correction > 0)) {
            break;
        }
    }
    if (best_ != fills_) {
        fills_ = best_;
        verdict_at_fills(cargo);
    }
    return best;
}

}  // namespace deckplan::ship
