#include "arrange/working_layout.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/distances.hpp"

namespace deckplan::arrange {

WorkingLayout::WorkingLayout(const Problem& problem)
    : problem_(problem),
      tally_(problem),
      decks_(problem.ship.decks.size(), {{}, geometry::BoxSet(problem.items.size())}),
      down_(problem.items.size()),
      slots_(problem.items.size()) {}

void WorkingLayout::reset(const Layout& layout) {
    layout_ = layout;
    tally_.clear();
    lifted_.clear();
    for (Occupants& deck : decks_) {
        deck.items.clear();
    }
    extents_.assign(decks_.size(), std::nullopt);
    relations_.assign(problem_.relations.size(), std::nullopt);
    for (std::uint32_t item = 0; item < layout.size(); ++item) {
        tally_.add(item, layout[item]);
        down_[item] = 0;
        slots_[item] = item;
        lifted_.push_back(item);
    }
    for (const bool fixed : {true, false}) {
        for (std::uint32_t item = 0; item < layout.size(); ++item) {
            if (problem_.items[item].fixed == fixed) {
                put(item, fixed ? problem_.items[item].present.value_or(layout[item]) : layout[item]);
            }
        }
    }
    commit();
}

geometry::Box WorkingLayout::extent() {
    geometry::Box all;
    for (std::size_t deck = 0; deck < decks_.size(); ++deck) {
        auto& known = extents_[deck];
        if (!known) {
            known = geometry::extent(decks_[deck].boxes, decks_[deck].items.size());
        }
        all = all.joined(*known);
    }
    return all;
}

void WorkingLayout::take_up(std::uint32_t item) {
    Occupants& deck = decks_[layout_[item].deck];
    const std::uint32_t slot = slots_[item];
    const std::size_t last = deck.items.size() - 1;
    deck.boxes.set(slot, deck.boxes[last], deck.boxes.clearance[last]);
    deck.items[slot] = deck.items[last];
    slots_[deck.items[slot]] = slot;
    deck.items.pop_back();
    extents_[layout_[item].deck].reset();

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
    deck.boxes.set(deck.items.size(), footprint(item), problem_.items[item].clearance);
    deck.items.push_back(item);
    extents_[layout_[item].deck].reset();
}

void WorkingLayout::move_mass(std::uint32_t item, const Placement& to) {
    if (to == layout_[item]) {
        return;
    }
    tally_.add(item, layout_[item], -1);
    tally_.add(item, to);
    layout_[item] = to;
    for (const std::size_t relation : problem_.relations_of[item]) {
        relations_[relation].reset();
    }
}

void WorkingLayout::lift(std::uint32_t item) {
    if (is_down(item)) {
        take_up(item);
        journal_.push_back({item, std::nullopt});
    }
}

bool WorkingLayout::put(std::uint32_t item, const Placement& at) {
    const Item& thing = problem_.items[item];
    const Occupants& deck = decks_[at.deck];
    if (geometry::first_collision(deck.boxes, deck.items.size(), thing.footprint(at), thing.clearance) <
            deck.items.size() ||
        !stands_well(problem_, item, at)) {
        return false;
    }
    journal_.push_back({item, layout_[item]});
    move_mass(item, at);
    set_down(item);
    return true;
}

void WorkingLayout::roll_back() {
    for (; !journal_.empty(); journal_.pop_back()) {
        const Change& change = journal_.back();
        if (change.put_from) {
            take_up(change.item);
            move_mass(change.item, *change.put_from);
        } else {
            set_down(change.item);
        }
    }
}

search::Violation WorkingLayout::judge(bool with_moment, Scores& scores) {
    search::Violation violation{0, std::ssize(lifted_)};
    for (const std::size_t item : lifted_) {
        // In proportion to area, so that trading a large item for smaller ones is a gain.
        const Item& thing = problem_.items[item];
        violation.amount += 1 + 4 * thing.area() * static_cast<double>(layout_.size()) / problem_.footprint;
    }
    for (std::size_t k = 0; k < relations_.size(); ++k) {
        auto& known = relations_[k];
        if (!known) {
            search::Violation found;
            check_relation(problem_, problem_.relations[k], layout_, adder_to(found));
            known = found;
        }
        violation.amount += known->amount;
        violation.count += known->count;
    }
    scores[Objective::bounding_box] = lifted_.size() < layout_.size() ? extent().area() : 0;
    tally_.judge(with_moment, scores, violation);
    return violation;
}

}  // namespace deckplan::arrange
