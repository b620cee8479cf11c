#include "arrange/tally.hpp"

#include <algorithm>

namespace deckplan::arrange {

Tally::Tally(const Problem& problem, double max_fill)
    : problem_(problem), max_fill_(max_fill), footprint_on_deck_(problem.ship.decks.size()) {
    if (problem.ship.hull) {
        curve_.emplace(problem.stations);
    }
}

void Tally::clear() {
    moved_ = {};
    inertia_ = {};
    relocation_ = 0;
    std::ranges::fill(footprint_on_deck_, 0);
    if (curve_) {
        curve_->clear();
    }
}

geometry::Point Tally::imbalance() const {
    const auto conditions = static_cast<double>(problem_.loadings.size());
    geometry::Point mean;
    for (const Loading& loading : problem_.loadings) {
        const ship::MassProperties total = loading.fixed + moved_;
        mean.x += loading.table ? (total.moment_x - total.mass * loading.level.lcb()) / conditions : 0;
        mean.y += total.moment_y / conditions;
    }
    return mean;
}

void Tally::judge(bool with_moment, Scores& scores, search::Violation& violation) {
    const ship::Ship& ship = problem_.ship;
    const ship::BreachReport report = breach_adder_to(violation);
    const ship::GirderLoads* loads =
        curve_ && (with_moment || problem_.permissible) ? &curve_->integrate() : nullptr;
    if (max_fill_ < geometry::infinity) {
        check_fill(problem_, max_fill_, footprint_on_deck_, adder_to(violation));
    }
    scores[Objective::deck_balance] = problem_.deck_balance(footprint_on_deck_);
    scores[Objective::bending_moment] = 0;
    for (std::size_t condition = 0; condition < problem_.loadings.size(); ++condition) {
        const Loading& loading = problem_.loadings[condition];
        const ship::MassProperties total = loading.fixed + moved_;
        const geometry::Vector3 radii = (loading.fixed_inertia + inertia_).radii_of_gyration();
        score_centre(loading, total, radii, condition == 0, scores);
        ship::check_radii(ship.limits, radii, ship::Caution::tables, report);
        if (!loading.table) {
            continue;
        }
        const auto reading = loading.table->at(total.lcg());
        loading.table->check_stability(ship.limits, reading, total.fluid_vcg(), total.tcg(), report);
        ship::check_trim(ship.limits, ship.depth, reading.attitude, ship::Caution::tables, report);
        if (loads != nullptr) {
            scores[Objective::bending_moment] =
                std::max(scores[Objective::bending_moment], ship::peak_moment(*loads, reading));
        }
        if (problem_.permissible && curve_) {
            problem_.permissible->check(curve_->plus(reading), ship::Caution::tables, report);
        }
    }
}

}  // namespace deckplan::arrange
