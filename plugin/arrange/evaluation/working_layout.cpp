#include "arrange/evaluation/working_layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <stdexcept>
#include "geometry/free_space/largest_free.hpp"

namespace deckplan::arrange {

WorkingLayout::WorkingLayout(const Problem& problem, double max_fill)
    : problem_(problem),
      sums_(problem, max_fill),
      decks_(problem.ship.decks.size(), {{}, geometry::BoxSet(problem.items.size())}),
      down_(problem.items.size()),
      slots_(problem.items.size()) {}

void WorkingLayout::reset(const PartialLayout& partial) {
    const Layout& layout = partial.layout;
    layout_ = layout;
    target_.reset();
    overflow_ = 0;
    changed_.resize(layout.size());
    std::iota(changed_.begin(), changed_.end(), 0);
    is_changed_.assign(layout.size(), 1);
    std::vector<bool> left_out(layout.size());
    for (const std::size_t item : partial.left_out) {
        left_out[item] = true;
    }
    sums_.clear();
    lifted_.clear();
    for (Occupants& deck : decks_) {
        deck.items.clear();
    }
    facts_.assign(decks_.size(), {});
    committed_facts_ = facts_;
    relations_.assign(problem_.relations.size(), {});
    for (std::uint32_t item = 0; item < layout.size(); ++item) {
        sums_.add(item, layout[item]);
        down_[item] = 0;
        slots_[item] = item;
        lifted_.push_back(item);
    }
    envelopes_.resize(problem_.has_shapes ? layout.size() : 0);
    is_resetting_ = true;
    routing_ = RoutingObjective::of_layout(problem_, layout_);
    // Fixed items come first, and then patterns, which are the hardest to find another place for.
    for (const int turn : {0, 1, 2}) {
        for (std::uint32_t item = 0; item < layout.size(); ++item) {
            const Item& thing = problem_.items[item];
            if ((thing.fixed                          ? 0
                 : thing.pattern != PatternKind::none ? 1
                                                      : 2) == turn &&
                (thing.fixed || !left_out[item]) && !is_down(item)) {
                put(item, thing.fixed ? thing.present.value_or(layout[item]) : layout[item]);
            }
        }
    }
    is_resetting_ = false;
    commit();
}

geometry::Box WorkingLayout::extent() {
    geometry::Box all;
    for (std::size_t deck = 0; deck < decks_.size(); ++deck) {
        auto& known = facts_[deck].extent;
        if (!known) {
            known = geometry::extent(decks_[deck].boxes, decks_[deck].items.size());
        }
        all = all.joined(*known);
    }
    return all;
}

double WorkingLayout::outside_target(std::size_t item) const {
    if (!target_) {
        return 0;
    }
    const geometry::Box inside = bounds(item).cut_to(*target_);
    const Shape& shape = problem_.items[item].shape;
    return (shape.form ? bounds(item).area() : shape.area()) -
           std::max(inside.length(), 0.0) * std::max(inside.width(), 0.0);
}

void WorkingLayout::set_target(const geometry::Box& target) {
    target_ = target;
    overflow_ = 0;
    for (std::size_t item = 0; item < layout_.size(); ++item) {
        overflow_ += outside_target(item);
    }
}

void WorkingLayout::take_up(std::uint32_t item) {
    Occupants& deck = decks_[layout_[item].deck];
    const std::uint32_t slot = slots_[item];
    const std::size_t last = deck.items.size() - 1;
    deck.boxes.set(slot, deck.boxes[last], deck.boxes.clearance[last]);
    deck.items[slot] = deck.items[last];
    slots_[deck.items[slot]] = slot;
    deck.items.pop_back();
    facts_[layout_[item].deck] = {};

    down_[item] = 0;
    slots_[item] = static_cast<std::uint32_t>(lifted_.size());
    lifted_.push_back(item);
}

void WorkingLayout::set_down(std::uint32_t item) {
    lifted_[slots_[item]] = lifted_.back();
    slots_[lifted_.back()] = slots_[item];
    lifted_.pop_back();

    Occupants& deck = decks_[layout_[item].deck];
    down_[item] = 1;
    slots_[item] = static_cast<std::uint32_t>(deck.items.size());
    deck.boxes.set(deck.items.size(), bounds(item), problem_.items[item].clearance);
    deck.items.push_back(item);
    if (problem_.has_shapes) {
        envelopes_[item] = problem_.items[item].envelope(layout_[item]);
    }
    facts_[layout_[item].deck] = {};
}

void WorkingLayout::move_mass(std::uint32_t item, const Placement& to) {
    if (to == layout_[item]) {
        return;
    }
    sums_.add(item, layout_[item], -1);
    sums_.add(item, to);
    if (!problem_.links.empty()) {
        routing_ +=
            routing_of(problem_, layout_, item, to) - routing_of(problem_, layout_, item, layout_[item]);
    }
    overflow_ -= outside_target(item);
    layout_[item] = to;
    overflow_ += outside_target(item);
    for (const std::size_t relation : problem_.relations_of[item]) {
        relations_[relation] = {};
    }
}

void WorkingLayout::lift(std::uint32_t item) {
    const Pattern* pattern = problem_.pattern_of(item);
    const std::uint32_t first = pattern != nullptr ? pattern->first : item;
    for (std::uint32_t member = first; member < first + (pattern != nullptr ? pattern->count : 1); ++member) {
        if (is_down(member) && (member == item || !problem_.items[member].fixed)) {
            take_up(member);
            journal_.push_back({member, std::nullopt});
        }
    }
}

std::size_t WorkingLayout::obstacle(std::uint32_t item, const Placement& at) const {
    const Item& thing = problem_.items[item];
    const Occupants& deck = decks_[at.deck];
    if (!problem_.has_shapes) {
        const std::size_t slot =
            geometry::first_collision(deck.boxes, deck.items.size(), thing.bounds(at), thing.clearance);
        return slot < deck.items.size() ? deck.items[slot] : nothing;
    }
    // A layout that is handed in may be tighter than the rough outlines allow, and must not lose an item for
    // that.
    const auto in_place = [&](std::size_t index, const Placement& where) {
        StandingItem one = standing(problem_, index, where);
        one.outline = is_resetting_ ? one.outline : one.outline.rough();
        return one;
    };
    const StandingItem one = in_place(item, at);
    const geometry::Box envelope = one.outline.envelope();
    std::size_t found = nothing;
    for (std::size_t slot = 0; slot < deck.items.size() && found == nothing; ++slot) {
        const std::uint32_t other = deck.items[slot];
        if (geometry::shortfall(envelope, thing.clearance, envelopes_[other], deck.boxes.clearance[slot]) >
            0) {
            check_pair(one, in_place(other, layout_[other]), [&](const Fault&) { found = other; });
        }
    }
    return found;
}

bool WorkingLayout::put(std::uint32_t item, const Placement& at) {
    return push_in(item, at, 0);
}

bool WorkingLayout::push_in(std::uint32_t item, const Placement& at, std::size_t most) {
    const Pattern* pattern = problem_.pattern_of(item);
    if (pattern == nullptr || problem_.items[item].fixed) {
        return put_one(item, at, most);
    }
    if (is_down(item)) {
        return std::abs(at.x - layout_[item].x) + std::abs(at.y - layout_[item].y) < 1e-9;
    }
    arrange_pattern(*pattern, problem_.items, layout_, item, at, problem_.aisle(), places_);
    const std::size_t before = journal_.size();
    for (std::uint32_t k = 0; k < pattern->count; ++k) {
        if (!is_down(pattern->first + k) && !put_one(pattern->first + k, places_[k], most)) {
            roll_back_to(before);
            facts_.assign(facts_.size(), {});
            return false;
        }
    }
    return true;
}

bool WorkingLayout::put_one(std::uint32_t item, const Placement& at, std::size_t& may_lift) {
    std::size_t other = obstacle(item, at);
    if ((other != nothing && may_lift == 0) || !stands_well(problem_, item, at)) {
        return false;
    }
    for (; other != nothing; other = obstacle(item, at), --may_lift) {
        const Pattern* pattern = problem_.pattern_of(other);
        if (may_lift == 0 || problem_.items[other].fixed || (pattern != nullptr && pattern->has(item))) {
            return false;
        }
        lift(static_cast<std::uint32_t>(other));
    }
    journal_.push_back({item, layout_[item]});
    move_mass(item, at);
    set_down(item);
    return true;
}

void WorkingLayout::commit() {
    for (const Change& change : journal_) {
        if (std::exchange(is_changed_[change.item], 1) == 0) {
            changed_.push_back(change.item);
        }
    }
    journal_.clear();
    committed_facts_ = facts_;
    if (std::exchange(has_judged_access_, false) && ways_) {
        cut_off_ = ways_->cut_off();
    }
#ifndef NDEBUG
    constexpr std::uint32_t commits_between_checks = 512;
    if (++commits_ % commits_between_checks == 0) {
        compare_with_fresh();
    }
#endif
}

void WorkingLayout::compare_with_fresh() const {
    const auto require = [](bool holds, const char* what) {
        if (!holds) {
            throw std::logic_error(std::string("the search has lost track of ") + what +
                                   "; this is a fault in deckplan");
        }
    };
    LayoutSums sums(problem_);
    std::vector<geometry::Box> extents(decks_.size());
    std::vector<std::size_t> down;
    for (std::size_t item = 0; item < layout_.size(); ++item) {
        sums.add(item, layout_[item]);
        const std::size_t deck = layout_[item].deck;
        require((is_down(item) ? decks_[deck].items : lifted_).at(slots_[item]) == item, "an item");
        if (is_down(item)) {
            require(decks_[deck].boxes[slots_[item]] == bounds(item) &&
                        stands_well(problem_, item, layout_[item]),
                    "a place");
            extents[deck] = extents[deck].joined(bounds(item));
            down.push_back(item);
        }
    }
    require(sums_.agrees_with(sums), "its sums");
    require(std::abs(routing_ - RoutingObjective::of_layout(problem_, layout_)) <=
                1e-6 * problem_.worst[Objective::routing],
            "the routing");
    check_intersections(problem_, layout_, down, [&](const Fault&) { require(false, "a collision"); });
    for (std::size_t deck = 0; deck < decks_.size(); ++deck) {
        require(facts_[deck].extent.value_or(extents[deck]) == extents[deck], "an extent");
    }
    for (std::size_t k = 0; k < relations_.size(); ++k) {
        search::Violation violation;
        check_relation(problem_, problem_.relations[k], layout_, adder_to(violation));
        const double distance = weighted_distance(problem_, problem_.relations[k], layout_);
        require(relations_[k].violation.value_or(violation).amount == violation.amount &&
                    relations_[k].distance.value_or(distance) == distance,
                "a distance");
    }
}

void WorkingLayout::copy_changes_to(Layout& copy) {
    copy.resize(layout_.size());
    for (const std::size_t item : changed_) {
        copy[item] = layout_[item];
        is_changed_[item] = 0;
    }
    changed_.clear();
}

void WorkingLayout::roll_back() {
    has_judged_access_ = false;
    roll_back_to(0);
}

void WorkingLayout::roll_back_to(std::size_t changes) {
    for (; journal_.size() > changes; journal_.pop_back()) {
        const Change& change = journal_.back();
        const std::size_t deck = layout_[change.item].deck;
        if (change.put_from) {
            take_up(change.item);
            move_mass(change.item, *change.put_from);
        } else {
            set_down(change.item);
        }
        facts_[deck] = committed_facts_[deck];
    }
}

search::Violation WorkingLayout::judge(bool with_moment, Scores& scores) {
    search::Violation violation{0, std::ssize(lifted_)};
    for (const std::size_t item : lifted_) {
        // In proportion to area, so that trading a large item for smaller ones is a gain.
        const Item& thing = problem_.items[item];
        violation.amount += (thing.hugs_boundary() ? 4 : 1) +
                            4 * thing.area() * static_cast<double>(layout_.size()) / problem_.footprint;
    }
    for (std::size_t k = 0; k < relations_.size(); ++k) {
        auto& known = relations_[k].violation;
        if (!known) {
            search::Violation found;
            check_relation(problem_, problem_.relations[k], layout_, adder_to(found));
            known = found;
        }
        violation.amount += known->amount;
        violation.count += known->count;
    }
    check_layout(problem_, layout_, adder_to(violation));
    sums_.judge(extent(), with_moment, scores, violation);
    scores[Objective::routing] = routing_;
    return violation;
}

search::Violation WorkingLayout::judge_access() {
    if (problem_.way_grids.empty()) {
        return {};
    }
    WayMap& ways = ways_ ? *ways_ : ways_.emplace(problem_);
    for (std::uint32_t item = 0; item < layout_.size(); ++item) {
        ways.set(item, is_down(item) ? std::optional(layout_[item]) : std::nullopt);
    }
    has_judged_access_ = true;
    return ways.judge();
}

void WorkingLayout::score(const OptionalObjectives& optional, Scores& scores) {
    // Three objectives can be had more cheaply from what is kept here than from the whole layout.
    for (const auto& [objective, scorer] : optional.chosen) {
        double& value = scores[objective] = 0;
        if (objective == Objective::relocation) {
            value = sums_.relocation();
        } else if (objective == Objective::related_distance) {
            for (std::size_t k = 0; k < relations_.size(); ++k) {
                auto& known = relations_[k].distance;
                known = known ? *known : weighted_distance(problem_, problem_.relations[k], layout_);
                value += *known;
            }
        } else if (objective == Objective::free_rectangle_loss && optional.free_rectangles) {
            value = problem_.largest_deck - largest_free(*optional.free_rectangles);
        } else {
            value = scorer(layout_);
        }
    }
}

double WorkingLayout::largest_free(const FreeRectangles& rectangles) {
    double largest = 0;
    for (std::size_t deck = 0; deck < decks_.size(); ++deck) {
        auto& known = facts_[deck].largest_free;
        // No rectangle is larger than what the items leave of the deck.
        if (!known && problem_.ship.decks[deck].usable.area() - sums_.footprint_on_deck()[deck] > largest) {
            taken_.clear();
            for (std::size_t slot = 0; slot < decks_[deck].items.size(); ++slot) {
                taken_.push_back(decks_[deck].boxes[slot].grown(decks_[deck].boxes.clearance[slot]));
            }
            known = geometry::largest_free_box(rectangles.on(deck), taken_).area();
        }
        largest = std::max(largest, known.value_or(0));
    }
    return largest;
}

}  // namespace deckplan::arrange
