#include "arrange/evaluation/layout_sums.hpp"

#include <algorithm>
#include "arrange/objectives/scoring.hpp"

namespace deckplan::arrange {

LayoutSums::LayoutSums(const Problem& problem, double max_fill)
    : problem_(problem),
      max_fill_(max_fill),
      all_(problem),
      by_condition_(problem.masses_vary ? problem.loadings.size() : 0, all_),
      footprint_on_deck_(problem.ship.decks.size()) {
    if (problem.loadings[0].full_table) {
        full_.emplace(problem);
    }
}

void LayoutSums::clear() {
    all_.clear();
    std::ranges::for_each(by_condition_, &MassSums::clear);
    relocation_ = 0;
    std::ranges::fill(footprint_on_deck_, 0);
    if (full_) {
        full_->clear();
    }
}

void LayoutSums::add_to_conditions(std::size_t index, const Placement& at, double sign) {
    const Item& item = problem_.items[index];
    for (std::size_t k = 0; k < by_condition_.size(); ++k) {
        by_condition_[k].add(sign * problem_.loadings[k].item_masses[index], item, item.outline(at),
                             problem_.ship.decks[at.deck].z + item.vcg);
    }
    if (full_ && sign > 0) {
        full_->place(index, at);
    } else if (full_) {
        full_->take_off(index);
    }
}

geometry::Point LayoutSums::imbalance() const {
    const auto conditions = static_cast<double>(problem_.loadings.size());
    geometry::Point mean;
    for (std::size_t k = 0; k < problem_.loadings.size(); ++k) {
        const Loading& loading = problem_.loadings[k];
        const ship::MassProperties total =
            loading.fixed + (by_condition_.empty() ? all_ : by_condition_[k]).mass;
        mean.x += loading.table || loading.full_table
                      ? (total.moment_x - total.mass * loading.level.lcb()) / conditions
                      : 0;
        mean.y += total.moment_y / conditions;
    }
    return mean;
}

ConditionTotals LayoutSums::judge_by_trim_table(const Loading& loading, MassSums& sums,
                                                const ship::GirderLoads* loads,
                                                search::Violation& violation) const {
    const ship::Ship& ship = problem_.ship;
    const ship::BreachReport report = adder_to(violation);
    ConditionTotals totals{loading.fixed + sums.mass,
                           (loading.fixed_inertia + sums.inertia).radii_of_gyration(), loading.level.lcb()};
    ship::check_radii(ship.limits, totals.radii, ship::Caution::tables, report);
    if (loading.table) {
        const auto reading = loading.table->at(totals.mass);
        loading.table->check_stability(ship.limits, reading, totals.mass.fluid_vcg(), totals.mass.tcg(),
                                       report);
        ship::check_trim(ship.limits, ship.depth, reading.attitude, ship::Caution::tables, report);
        totals.largest_moment = loads != nullptr ? ship::peak_moment(*loads, reading) : 0;
        if (problem_.permissible && sums.curve) {
            problem_.permissible->check(sums.curve->plus(reading), ship::Caution::tables, report);
        }
    }
    return totals;
}

void LayoutSums::judge(const geometry::Box& extent, bool with_moment, Scores& scores,
                       search::Violation& violation) {
    if (max_fill_ < geometry::infinity) {
        check_fill(problem_, max_fill_, footprint_on_deck_, adder_to(violation));
    }
    score_totals(problem_, {footprint_on_deck_, extent}, scores);
    const ship::GirderLoads* loads = nullptr;
    for (std::size_t k = 0; k < problem_.loadings.size(); ++k) {
        MassSums& sums = by_condition_.empty() ? all_ : by_condition_[k];
        if (sums.curve && (with_moment || problem_.permissible) && (k == 0 || !by_condition_.empty())) {
            loads = &sums.curve->integrate();
        }
        score_condition(full_ ? full_->judge(k, sums, loads, violation)
                              : judge_by_trim_table(problem_.loadings[k], sums, loads, violation),
                        k == 0, scores);
    }
}

bool LayoutSums::agrees_with(const LayoutSums& fresh) const {
    const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-6 * (1 + std::abs(b)); };
    const auto moments = [](const LayoutSums& sums) {
        return std::array{sums.all_.mass.mass, sums.all_.mass.moment_x, sums.all_.mass.moment_y,
                          sums.all_.mass.moment_z, sums.relocation_};
    };
    return std::ranges::equal(moments(*this), moments(fresh), close) &&
           std::ranges::equal(footprint_on_deck_, fresh.footprint_on_deck_, close);
}

}  // namespace deckplan::arrange
