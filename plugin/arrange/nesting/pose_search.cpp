#include "arrange/nesting/pose_search.hpp"

#include <algorithm>

namespace deckplan::arrange {
namespace {

using geometry::Box;
using geometry::Point;

struct PoseSettings {
    int nearby = 25;           // samples around the item's own place
    int anywhere = 50;         // and all over the deck
    double other_deck = 0.5;   // the chance that one of those is on any deck, if it may be
    std::size_t refined = 3;   // of the best samples
    double distinct = 0.05;    // in shorter sides; samples that are closer count as one
    double rough_step = 0.35;  // of the pattern search from each, in shorter sides
    double rough_end = 0.02;
    double fine_step = 0.01;  // of that from the best of them
    double fine_end = 0.001;
    double degrees_per_step = 30;  // for a step of one side
    double growth = 1.1;           // of a step that gains
    double shrinking = 0.5;        // of one that does not
};
constexpr PoseSettings pose_settings;

constexpr float unbeaten = std::numeric_limits<float>::infinity();

}  // namespace

void PoseSearch::begin(std::uint32_t item, const Placement& from) {
    item_ = item;
    from_ = from;
    side_ = crowding_.empty_ship().problem().items[item].shape.shorter_side();
    best_.clear();
}

Box PoseSearch::origins(const Stance& stance, std::uint32_t deck) const {
    return crowding_.empty_ship().bodies().origins(item_, stance, deck, frame_);
}

PoseSearch::Sample PoseSearch::judged(const Stance& stance, Point at, std::uint32_t deck, float to_beat) {
    const Box range = origins(stance, deck);
    if (range.length() < 0 || range.width() < 0) {
        return {{at.x, at.y, deck, stance.rotation}, &stance};
    }
    at = range.nearest_to(at);
    const Placement place{at.x, at.y, deck, stance.rotation};
    if (steering_.is_idle()) {
        const float cost = crowding_.cost(item_, stance, at, deck, to_beat);
        return {place, &stance, cost, cost == 0};
    }
    // Clear places differ only in their factor, and any of them beats one that collides.
    const float factor = steering_.factor(crowding_.empty_ship().problem(), item_, from_, place);
    const float cost = crowding_.cost(item_, stance, at, deck, to_beat / factor);
    return {place, &stance, factor * std::max(cost, 1e-12F), cost == 0};
}

void PoseSearch::offer(const Sample& sample) {
    const auto is_alike = [&](const Sample& other) {
        return other.stance == sample.stance && other.at.deck == sample.at.deck &&
               std::max(std::abs(other.at.x - sample.at.x), std::abs(other.at.y - sample.at.y)) <
                   pose_settings.distinct * side_;
    };
    const auto is_as_good = [&](const Sample& other) { return other.cost <= sample.cost; };
    if (sample.cost == unbeaten || (best_.size() == pose_settings.refined && is_as_good(best_.back())) ||
        std::ranges::any_of(best_,
                            [&](const Sample& other) { return is_as_good(other) && is_alike(other); })) {
        return;
    }
    std::erase_if(best_, is_alike);
    best_.insert(std::ranges::find_if_not(best_, is_as_good), sample);
    best_.resize(std::min(best_.size(), pose_settings.refined));
}

void PoseSearch::refine(Sample& sample, double first_step, double last_step, Stance& own) {
    const bool turns = crowding_.empty_ship().problem().items[item_].turns_freely();
    Point step{first_step, first_step};
    double turn = turns ? first_step : 0;
    // Along x, along y, along the two diagonals, and round.
    constexpr std::array<Point, 5> ways{{{1, 0}, {0, 1}, {1, 1}, {1, -1}, {0, 0}}};
    std::size_t way = random_.below(4);
    while (!sample.is_clear && std::max({step.x, step.y, turn}) > last_step) {
        const Point by{ways[way].x * step.x * side_, ways[way].y * step.y * side_};
        bool gained = false;
        double sign = random_.chance(0.5) ? 1 : -1;
        for (int side = 0; side < 2 && !gained; ++side, sign = -sign) {
            if (way == 4) {
                crowding_.empty_ship().bodies().turn(
                    item_,
                    geometry::within_a_turn(sample.at.rotation +
                                            sign * turn * pose_settings.degrees_per_step),
                    spares_.back());
            }
            const Sample next =
                judged(way == 4 ? spares_.back() : *sample.stance,
                       Point{sample.at.x, sample.at.y} + by * sign, sample.at.deck, sample.cost);
            if (next.cost < sample.cost) {
                gained = true;
                sample = next;
                if (way == 4) {
                    std::swap(own, spares_.back());
                    sample.stance = &own;
                }
            }
        }
        const double change = gained ? pose_settings.growth : pose_settings.shrinking;
        const double shared = way == 2 || way == 3 ? std::sqrt(change) : change;
        step = {ways[way].x != 0 ? step.x * shared : step.x, ways[way].y != 0 ? step.y * shared : step.y};
        turn *= way == 4 ? change : 1;
        way = gained ? way : random_.below(turn > last_step ? 5 : 4);
    }
}

PoseSearch::Found PoseSearch::anywhere(std::uint32_t item, const Placement& from, bool any_deck) {
    begin(item, from);
    const auto stances = crowding_.empty_ship().bodies().stances(item);
    const auto& decks = crowding_.empty_ship().decks_for(item);
    const Stance& present = crowding_.stance_of(item);
    const auto is_done = [&] { return !best_.empty() && best_[0].is_clear && steering_.is_idle(); };
    const auto try_in = [&](const Box& range, const Stance& stance, std::uint32_t deck) {
        const Point at{random_.uniform(range.x0, range.x1), random_.uniform(range.y0, range.y1)};
        offer(judged(stance, at, deck, best_.size() < pose_settings.refined ? unbeaten : best_.back().cost));
    };

    offer(judged(present, {from.x, from.y}, from.deck, unbeaten));
    const Box around = Box::around({from.x, from.y}, present.bounds.length(), present.bounds.width());
    for (int k = 0; k < pose_settings.nearby && !is_done(); ++k) {
        const Stance& stance = stances[random_.below(stances.size())];
        try_in(around.cut_to(origins(stance, from.deck)), stance, from.deck);
    }
    for (int k = 0; k < pose_settings.anywhere && !is_done(); ++k) {
        const Stance& stance = stances[random_.below(stances.size())];
        const std::uint32_t deck = any_deck && random_.chance(pose_settings.other_deck)
                                       ? decks[random_.below(decks.size())]
                                       : from.deck;
        try_in(origins(stance, deck), stance, deck);
    }
    if (best_.empty()) {
        return {from};
    }

    std::size_t chosen = 0;
    for (std::size_t k = 0; k < best_.size() && !(best_[chosen].is_clear && steering_.is_idle()); ++k) {
        refine(best_[k], pose_settings.rough_step, pose_settings.rough_end, spares_[k]);
        chosen = best_[k].cost < best_[chosen].cost ? k : chosen;
    }
    refine(best_[chosen], pose_settings.fine_step, pose_settings.fine_end, spares_[chosen]);
    return {best_[chosen].at, best_[chosen].is_clear};
}

PoseSearch::Found PoseSearch::nearby(std::uint32_t item, const Placement& from) {
    begin(item, from);
    Sample sample =
        judged(crowding_.stance_at(item, from.rotation, spares_[0]), {from.x, from.y}, from.deck, unbeaten);
    if (sample.cost < unbeaten) {
        refine(sample, pose_settings.rough_step, pose_settings.rough_end, spares_[0]);
    }
    return {sample.at, sample.is_clear};
}

}  // namespace deckplan::arrange
