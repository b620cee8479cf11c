#include "arrange/evaluator.hpp"

#include <algorithm>
#include <numeric>

namespace deckplan::arrange {

Evaluator::Evaluator(const Problem& problem)
    : problem_(problem),
      boxes_(problem.items.size()),
      masses_(problem.items.size()),
      deck_ends_(problem.ship.decks.size()),
      footprint_on_deck_(problem.ship.decks.size()) {
    if (problem.ship.hull) {
        curve_.emplace(problem.stations);
    }
}

void Evaluator::sort_by_deck(std::span<const Placement> layout) {
    std::ranges::fill(deck_ends_, 0);
    for (const Placement& at : layout) {
        ++deck_ends_[at.deck];
    }
    std::exclusive_scan(deck_ends_.begin(), deck_ends_.end(), deck_ends_.begin(), 0U);
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const Item& item = problem_.items[i];
        const std::size_t slot = deck_ends_[layout[i].deck]++;
        boxes_.set(slot, item.footprint(layout[i]), item.clearance);
        masses_[slot] = item.mass;
    }
}

search::Violation Evaluator::evaluate(std::span<const Placement> layout, double hopeless, Scores& scores) {
    search::Violation violation;
    sort_by_deck(layout);
    std::size_t first = 0;
    for (const std::size_t end : deck_ends_) {
        const auto found = geometry::collisions(boxes_, first, end, hopeless - violation.amount);
        violation.amount += found.depth;
        violation.count += found.pairs;
        if (violation.amount > hopeless) {
            return violation;
        }
        first = end;
    }
    for (std::size_t i = 0; i < layout.size() && violation.amount <= hopeless; ++i) {
        check_site(problem_, i, layout[i], adder_to(violation));
    }
    if (violation.amount <= hopeless) {
        score(layout, scores, violation);
    }
    return violation;
}

void Evaluator::score(std::span<const Placement> layout, Scores& scores, search::Violation& violation) {
    ship::MassProperties moved;
    std::ranges::fill(footprint_on_deck_, 0);
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const Item& item = problem_.items[i];
        const Placement& at = layout[i];
        moved.add(item.mass, at.x, at.y, problem_.ship.decks[at.deck].z + item.vcg);
        footprint_on_deck_[at.deck] += item.area();
    }
    scores[Objective::deck_balance] = problem_.deck_balance(footprint_on_deck_);
    scores[Objective::bounding_box] = geometry::extent(boxes_, layout.size()).area();
    scores[Objective::bending_moment] = 0;

    const ship::GirderLoads* loads = nullptr;
    if (curve_ && violation.count == 0) {
        curve_->clear();
        for (std::size_t slot = 0; slot < layout.size(); ++slot) {
            curve_->add(boxes_.x0[slot], boxes_.x1[slot], masses_[slot]);
        }
        loads = &curve_->integrate();
    }
    for (std::size_t condition = 0; condition < problem_.loadings.size(); ++condition) {
        const Loading& loading = problem_.loadings[condition];
        const ship::MassProperties total = loading.fixed + moved;
        score_centre(loading, total, condition == 0, scores);
        if (loading.table) {
            const auto reading = loading.table->at(total.lcg());
            check_afloat(problem_, condition, total.vcg(), reading.attitude, adder_to(violation));
            if (loads != nullptr) {
                scores[Objective::bending_moment] =
                    std::max(scores[Objective::bending_moment], ship::peak_moment(*loads, reading));
            }
        }
    }
}

}  // namespace deckplan::arrange
