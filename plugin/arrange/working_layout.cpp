#include "arrange/working_layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "arrange/distances.hpp"
#include "geometry/largest_free.hpp"

namespace deckplan::arrange {

WorkingLayout::WorkingLayout(const Problem& problem, double max_fill)
    : problem_(problem),
      tally_(problem, max_fill),
      decks_(problem.ship.decks.size(), {{}, geometry::BoxSet(problem.items.size())}),
      down_(problem.items.size()),
      slots_(problem.items.size()) {}

void WorkingLayout::reset(const Draft& draft) {
    const Layout& layout = draft.layout;
    layout_ = layout;
    target_.reset();
    overflow_ = 0;
    changed_.resize(layout.size());
    std::iota(changed_.begin(), changed_.end(), 0);
    is_changed_.assign(layout.size(), 1);
    std::vector<bool> left_out(layout.size());
    for (const std::size_t item : draft.left_out) {
        left_out[item] = true;
    }
    tally_.clear();
    lifted_.clear();
    for (Occupants& deck : decks_) {
        deck.items.clear();
    }
    facts_.assign(decks_.size(), {});
    relations_.assign(problem_.relations.size(), {});
    for (std::uint32_t item = 0; item < layout.size(); ++item) {
        tally_.add(item, layout[item]);
        down_[item] = 0;
        slots_[item] = item;
        lifted_.push_back(item);
    }
    for (const bool fixed : {true, false}) {
        for (std::uint32_t item = 0; item < layout.size(); ++item) {
            if (problem_.items[item].fixed == fixed && (fixed || !left_out[item])) {
                put(item, fixed ? problem_.items[item].present.value_or(layout[item]) : layout[item]);
            }
        }
    }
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
    const geometry::Box inside = footprint(item).cut_to(*target_);
    return problem_.items[item].area() - std::max(inside.length(), 0.0) * std::max(inside.width(), 0.0);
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
    deck.boxes.set(deck.items.size(), footprint(item), problem_.items[item].clearance);
    deck.items.push_back(item);
    facts_[layout_[item].deck] = {};
}

void WorkingLayout::move_mass(std::uint32_t item, const Placement& to) {
    if (to == layout_[item]) {
        return;
    }
    tally_.add(item, layout_[item], -1);
    tally_.add(item, to);
    overflow_ -= outside_target(item);
    layout_[item] = to;
    overflow_ += outside_target(item);
    for (const std::size_t relation : problem_.relations_of[item]) {
        relations_[relation] = {};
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

void WorkingLayout::commit() {
    for (const Change& change : journal_) {
        if (std::exchange(is_changed_[change.item], 1) == 0) {
            changed_.push_back(change.item);
        }
    }
    journal_.clear();
    committed_facts_ = facts_;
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
    for (; !journal_.empty(); journal_.pop_back()) {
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
        violation.amount += 1 + 4 * thing.area() * static_cast<double>(layout_.size()) / problem_.footprint;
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
    scores[Objective::bounding_box] = lifted_.size() < layout_.size() ? extent().area() : 0;
    tally_.judge(with_moment, scores, violation);
    return violation;
}

void WorkingLayout::score(const OptionalObjectives& optional, Scores& scores) {
    for (const Objective objective : optional.chosen()) {
        double& value = scores[objective] = 0;
        if (objective == Objective::relocation) {
            value = tally_.relocation();
        } else if (objective == Objective::related_distance) {
            for (std::size_t k = 0; k < relations_.size(); ++k) {
                auto& known = relations_[k].distance;
                known = known ? *known : weighted_distance(problem_, problem_.relations[k], layout_);
                value += *known;
            }
        } else {
            value = problem_.largest_deck - largest_free(optional);
        }
    }
}

double WorkingLayout::largest_free(const OptionalObjectives& optional) {
    double largest = 0;
    for (std::size_t deck = 0; deck < decks_.size(); ++deck) {
        auto& known = facts_[deck].largest_free;
        // No rectangle is larger than what the items leave of the deck.
        if (!known && problem_.ship.decks[deck].usable.area() - tally_.footprint_on_deck()[deck] > largest) {
            taken_.clear();
            for (std::size_t slot = 0; slot < decks_[deck].items.size(); ++slot) {
                taken_.push_back(decks_[deck].boxes[slot].grown(decks_[deck].boxes.clearance[slot]));
            }
            known = geometry::largest_free_box(optional.rooms_on(deck), taken_).area();
        }
        largest = std::max(largest, known.value_or(0));
    }
    return largest;
}

}  // namespace deckplan::arrange
