#include "arrange/evaluation/evaluator.hpp"

#include <algorithm>
#include <numeric>

namespace deckplan::arrange {

Evaluator::Evaluator(const Problem& problem)
    : problem_(problem),
      boxes_(problem.items.size()),
      slots_(problem.items.size()),
      deck_ends_(problem.ship.decks.size()),
      sums_(problem) {}

void Evaluator::sort_by_deck(std::span<const Placement> layout) {
    sorted_for_.resize(layout.size());
    std::ranges::transform(layout, sorted_for_.begin(), &Placement::deck);
    std::ranges::fill(deck_ends_, 0);
    for (const Placement& at : layout) {
        ++deck_ends_[at.deck];
    }
    std::exclusive_scan(deck_ends_.begin(), deck_ends_.end(), deck_ends_.begin(), 0U);
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const Item& item = problem_.items[i];
        const std::size_t slot = deck_ends_[layout[i].deck]++;
        slots_[slot] = {{item.shape.length / 2, item.shape.width / 2}, i};
        boxes_.clearance[slot] = item.clearance;
    }
}

void Evaluator::place_boxes(std::span<const Placement> layout, std::size_t first, std::size_t end) {
    for (std::size_t slot = first; slot < end; ++slot) {
        const auto& [half_sides, item] = slots_[slot];
        const Placement at = layout[item];
        // An index, because a branch on the rotation is often mispredicted.
        const auto turned = static_cast<std::size_t>(at.turned());
        const double along = half_sides[turned];
        const double across = half_sides[1 - turned];
        boxes_.x0[slot] = at.x - along;
        boxes_.x1[slot] = at.x + along;
        boxes_.y0[slot] = at.y - across;
        boxes_.y1[slot] = at.y + across;
    }
}

search::Violation Evaluator::check_shapes(std::span<const Placement> layout, double hopeless) {
    search::Violation violation;
    for (std::size_t i = 0; i < layout.size() && violation.amount <= hopeless; ++i) {
        check_item(problem_, i, layout[i], adder_to(violation));
        boxes_.set(i, problem_.items[i].bounds(layout[i]), 0);
    }
    if (violation.amount <= hopeless) {
        std::vector<std::size_t> all(layout.size());
        std::iota(all.begin(), all.end(), 0);
        check_intersections(problem_, layout, std::move(all), adder_to(violation));
    }
    return violation;
}

search::Violation Evaluator::check_places(std::span<const Placement> layout, double hopeless) {
    if (problem_.has_shapes) {
        return check_shapes(layout, hopeless);
    }
    search::Violation violation;
    if (!std::ranges::equal(layout, sorted_for_, {}, &Placement::deck)) {
        sort_by_deck(layout);
    }
    std::size_t first = 0;
    for (const std::size_t end : deck_ends_) {
        // Deck by deck, as most offspring of a search fail on the first.
        place_boxes(layout, first, end);
        const auto found = geometry::collisions(boxes_, first, end, hopeless - violation.amount);
        violation.amount += found.depth;
        violation.count += found.pairs;
        if (violation.amount > hopeless) {
            return violation;
        }
        first = end;
    }
    for (std::size_t i = 0; i < layout.size() && violation.amount <= hopeless; ++i) {
        check_item(problem_, i, layout[i], adder_to(violation));
    }
    return violation;
}

search::Violation Evaluator::evaluate(std::span<const Placement> layout, double hopeless, Scores& scores) {
    search::Violation violation = check_places(layout, hopeless);
    for (std::size_t k = 0; k < problem_.relations.size() && violation.amount <= hopeless; ++k) {
        check_relation(problem_, problem_.relations[k], layout, adder_to(violation));
    }
    if (violation.amount <= hopeless) {
        sums_.clear();
        for (std::size_t i = 0; i < layout.size(); ++i) {
            sums_.add(i, layout[i]);
        }
        check_layout(problem_, layout, adder_to(violation));
        sums_.judge(geometry::extent(boxes_, layout.size()), violation.count == 0, scores, violation);
        score_layout(problem_, layout, scores);
    }
    if (!problem_.way_grids.empty() && violation.amount <= hopeless) {
        WayMap& ways = ways_ ? *ways_ : ways_.emplace(problem_);
        for (std::uint32_t i = 0; i < layout.size(); ++i) {
            ways.set(i, layout[i]);
        }
        violation += ways.judge();
    }
    return violation;
}

}  // namespace deckplan::arrange
