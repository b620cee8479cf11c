#include "arrange/evaluation/layout_sums.hpp"

#include <algorithm>
#include "arrange/objectives/scoring.hpp"

namespace deckplan::arrange {

LayoutSums::LayoutSums(const Problem& problem, double max_fill)
    : problem_(problem), max_fill_(max_fill), footprint_on_deck_(problem.ship.decks.size()) {
    if (problem.ship.hull) {
        curve_.emplace(problem.stations);
    }
}

void LayoutSums::clear() {
    moved_ = {};
    inertia_ = {};
    relocation_ = 0;
    std::ranges::fill(footprint_on_deck_, 0);
    if (curve_) {
        curve_->clear();
    }
}

geometry::Point LayoutSums::imbalance() const {
    const auto conditions = static_cast<double>(problem_.loadings.size());
    geometry::Point mean;
    for (const Loading& loading : problem_.loadings) {
        const ship::MassProperties total = loading.fixed + moved_;
        mean.x += loading.table ? (total.moment_x - total.mass * loading.level.lcb()) / conditions : 0;
        mean.y += total.moment_y / conditions;
    }
    return mean;
}

void LayoutSums::judge(const geometry::Box& extent, bool with_moment, Scores& scores,
                       search::Violation& violation) {
    const ship::Ship& ship = problem_.ship;
    const ship::BreachReport report = adder_to(violation);
    const ship::GirderLoads* loads =
        curve_ && (with_moment || problem_.permissible) ? &curve_->integrate() : nullptr;
    if (max_fill_ < geometry::infinity) {
        check_fill(problem_, max_fill_, footprint_on_deck_, adder_to(violation));
    }
    score_totals(problem_, {footprint_on_deck_, extent}, scores);
    for (std::size_t condition = 0; condition < problem_.loadings.size(); ++condition) {
        const Loading& loading = problem_.loadings[condition];
        const ship::MassProperties total = loading.fixed + moved_;
        ConditionTotals totals{loading, total, (loading.fixed_inertia + inertia_).radii_of_gyration()};
        ship::check_radii(ship.limits, totals.radii, ship::Caution::tables, report);
        if (loading.table) {
            const auto reading = loading.table->at(total);
            loading.table->check_stability(ship.limits, reading, total.fluid_vcg(), total.tcg(), report);
            ship::check_trim(ship.limits, ship.depth, reading.attitude, ship::Caution::tables, report);
            totals.largest_moment = loads != nullptr ? ship::peak_moment(*loads, reading) : 0;
            if (problem_.permissible && curve_) {
                problem_.permissible->check(curve_->plus(reading), ship::Caution::tables, report);
            }
        }
        score_condition(totals, condition == 0, scores);
    }
}

bool LayoutSums::agrees_with(const LayoutSums& fresh) const {
    const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-6 * (1 + std::abs(b)); };
    const auto moments = [](const LayoutSums& sums) {
        return std::array{sums.moved_.mass, sums.moved_.moment_x, sums.moved_.moment_y, sums.moved_.moment_z,
                          sums.relocation_};
    };
    return std::ranges::equal(moments(*this), moments(fresh), close) &&
           std::ranges::equal(footprint_on_deck_, fresh.footprint_on_deck_, close);
}

}  // namespace deckplan::arrange
