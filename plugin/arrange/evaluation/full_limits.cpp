#include "arrange/evaluation/full_limits.hpp"

namespace deckplan::arrange {

FullLimits::FullLimits(const Problem& problem)
    : problem_(problem),
      seen_(problem.exposure_table ? problem.items.size() : 0),
      exposures_(problem.masses_vary ? problem.loadings.size() : 1),
      is_known_(exposures_.size()),
      places_(problem.items.size()) {
    for (const Loading& loading : problem.loadings) {
        if (loading.full_table) {
            judges_.emplace_back(problem.ship, *loading.full_table, loading.ballast_guide);
        }
    }
    for (std::uint32_t k = 0; k < problem.items.size(); ++k) {
        if (problem.items[k].secured) {
            secured_items_.push_back(k);
        }
    }
}

void FullLimits::clear() {
    for (std::size_t k = 0; k < seen_.size(); ++k) {
        take_off(k);
    }
}

void FullLimits::take_off(std::size_t index) {
    if (!seen_.empty() && seen_[index].is_exposed) {
        seen_[index] = {};
        is_known_.assign(is_known_.size(), false);
    }
}

void FullLimits::place(std::size_t index, const Placement& at) {
    places_[index] = at;
    if (!problem_.exposure_table) {
        return;
    }
    take_off(index);
    if (const auto obstacle = obstacle_of(problem_.items[index], at, problem_.ship)) {
        if (const double area = problem_.exposure_table->in_the_open(obstacle->side).area; area > 0) {
            seen_[index] = {obstacle->side, obstacle->roof_moment(area), true};
            is_known_.assign(is_known_.size(), false);
        }
    }
}

const ship::Exposure& FullLimits::exposure_in(std::size_t condition) {
    const std::size_t slot = problem_.masses_vary ? condition : 0;
    ship::Exposure& exposure = exposures_[slot];
    if (problem_.exposure_table && !is_known_[slot]) {
        exposure = {};
        boxes_.clear();
        for (std::size_t k = 0; k < seen_.size(); ++k) {
            if (seen_[k].is_exposed && problem_.items[k].is_aboard(condition)) {
                boxes_.push_back(seen_[k].side);
                exposure.roof_moment += seen_[k].roof_moment;
            }
        }
        exposure.side = problem_.exposure_table->of_all(boxes_, scratch_);
        is_known_[slot] = true;
    }
    return exposure;
}

ConditionTotals FullLimits::judge(std::size_t condition, const MassSums& sums, const ship::GirderLoads* loads,
                                  search::Violation& violation) {
    secured_.clear();
    for (const std::uint32_t index : secured_items_) {
        if (problem_.items[index].is_aboard(condition)) {
            secured_.push_back(secured_of(problem_.items[index], places_[index], problem_.ship));
        }
    }
    ship::QuickJudge& judge = judges_[condition];
    const ship::QuickJudge::Verdict verdict =
        judge.judge({sums.mass, sums.inertia, exposure_in(condition), secured_, loads});
    violation.amount += verdict.lack;
    violation.count += verdict.failures;
    const ship::Floated& intact = judge.state().intact();
    return {intact.total, judge.state().radii, intact.upright.level_lcb,
            loads != nullptr ? judge.largest_moment(*loads) : 0, verdict.ballast};
}

}  // namespace deckplan::arrange
