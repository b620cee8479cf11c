#include "arrange/moves.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::arrange {
namespace {

using geometry::Box;
using geometry::Point;
using search::Random;

constexpr std::size_t most_mirrored = 32;

/// One end of a range or the other.
double either(double low, double high, Random& random) {
    return random.chance(0.5) ? low : high;
}

/// The centres at which a footprint lies in `box` or, where it is the larger, covers it.
Box centres_in(const Box& box, const Box& footprint) {
    return Box::around(box.centre(), box.length() - footprint.length(), box.width() - footprint.width());
}

Box swapped_axes(const Box& box) {
    return {box.y0, box.x0, box.y1, box.x1};
}

/// A box that takes in some of the neighbours of `box`.
Box surroundings(const Box& box, Random& random) {
    const double reach = std::max(box.length(), box.width());
    const auto margin = [&] { return random.chance(0.5) ? reach * random.uniform() : 0; };
    return {box.x0 - margin(), box.y0 - margin(), box.x1 + margin(), box.y1 + margin()};
}

}  // namespace

Moves::Moves(const Rooms& rooms, WorkingLayout& working, bool decks_fixed)
    : rooms_(rooms),
      problem_(rooms.problem()),
      working_(working),
      decks_fixed_(decks_fixed),
      refill_(rooms, working),
      ranks_(problem_.items.size()) {
    for (std::uint32_t item = 0; item < problem_.items.size(); ++item) {
        if (!problem_.items[item].fixed) {
            by_size_.push_back(item);
            movable_mass_ += problem_.items[item].mass;
        }
    }
    std::ranges::stable_sort(by_size_, {}, [&](std::size_t item) {
        return std::pair(problem_.items[item].area(),
                         std::max(problem_.items[item].length, problem_.items[item].width));
    });
    for (std::uint32_t rank = 0; rank < by_size_.size(); ++rank) {
        ranks_[by_size_[rank]] = rank;
    }
}

bool Moves::any(const Box& frame, Random& random) {
    const auto lifted = working_.lifted();
    const std::uint32_t item = !lifted.empty() && random.chance(0.4)
                                   ? lifted[random.below(lifted.size())]
                                   : by_size_[random.below(by_size_.size())];
    if (!working_.is_down(item)) {
        return !problem_.items[item].fixed && insert(item, frame, random);
    }
    // A shift moves every item, so it is the rarer the more there are.
    if (random.below(3 * by_size_.size() + 20) == 0) {
        const Point by = balancing_shift();
        const double share = random.chance(0.5) ? 1 : random.uniform(-1, 2);
        return shift(random.chance(0.5) ? Point{by.x * share, 0} : Point{0, by.y * share});
    }
    const double kind = random.uniform();
    return kind < 0.35   ? exchange(item, random)
           : kind < 0.6  ? jump(item, frame, random)
           : kind < 0.8  ? slide(item, frame, random)
           : kind < 0.87 ? mirror(item, frame, random)
                         : refill(item, frame, random);
}

std::uint32_t Moves::any_deck(std::uint32_t item, Random& random) const {
    const auto& decks = rooms_.decks_for(item);
    return decks_fixed_ || random.chance(0.5) ? working_.layout()[item].deck
                                              : decks[random.below(decks.size())];
}

std::uint32_t Moves::any_rotation(std::uint32_t item, Random& random) const {
    return problem_.items[item].rotation_for(random.chance(0.5));
}

Point Moves::balancing_point(std::uint32_t item) const {
    const Placement& at = working_.layout()[item];
    const Point imbalance = working_.tally().imbalance();
    const double mass = std::max(problem_.items[item].mass, 1e-6);
    return {at.x - imbalance.x / mass, at.y - imbalance.y / mass};
}

Point Moves::balancing_shift() const {
    const Point imbalance = working_.tally().imbalance();
    return movable_mass_ > 0 ? Point{-imbalance.x / movable_mass_, -imbalance.y / movable_mass_} : Point{};
}

template <class Change>
bool Moves::move_group(Change change) {
    for (const std::uint32_t item : group_) {
        working_.lift(item);
    }
    return std::ranges::all_of(group_, [&](std::uint32_t item) {
        Placement at = working_.layout()[item];
        change(at);
        return working_.put(item, at);
    });
}

bool Moves::shift(Point by) {
    group_.clear();
    std::ranges::copy_if(by_size_, std::back_inserter(group_),
                         [&](std::uint32_t item) { return working_.is_down(item); });
    const auto change = [&](Placement& at) { at = {at.x + by.x, at.y + by.y, at.deck, at.rotation}; };
    const auto still_well = [&](std::uint32_t item) {
        Placement at = working_.layout()[item];
        change(at);
        return stands_well(problem_, item, at);
    };
    return by != Point{} && std::ranges::all_of(group_, still_well) && move_group(change);
}

// Two items of like size change places, each flush with a corner of the other's.
bool Moves::exchange(std::uint32_t item, Random& random) {
    const std::size_t reach = std::min<std::size_t>(12 + by_size_.size() / 20, by_size_.size());
    const std::size_t rank = ranks_[item] + random.below(2 * reach + 1);
    if (rank < reach || rank - reach >= by_size_.size()) {
        return false;
    }
    const std::uint32_t other = by_size_[rank - reach];
    const Layout& layout = working_.layout();
    if (other == item || !working_.is_down(other) ||
        (decks_fixed_ && layout[item].deck != layout[other].deck)) {
        return false;
    }
    const auto in_place_of = [&](std::uint32_t mover, std::uint32_t left) {
        const Item& thing = problem_.items[mover];
        const Box place = working_.footprint(left);
        const std::uint32_t rotation =
            thing.rotation_for((thing.length > thing.width) != (place.length() > place.width()));
        const Box centres = centres_in(place, thing.footprint({.rotation = rotation}));
        return Placement{either(centres.x0, centres.x1, random), either(centres.y0, centres.y1, random),
                         layout[left].deck, rotation};
    };
    const Placement here = in_place_of(other, item);
    const Placement there = in_place_of(item, other);
    working_.lift(item);
    working_.lift(other);
    return working_.put(item, there) && working_.put(other, here);
}

Placement Moves::beside(std::uint32_t item, Placement at, std::uint32_t other, Random& random) const {
    const Box own = problem_.items[item].footprint(at);
    const Box next = working_.footprint(other);
    const Box apart = next.grown(std::max(problem_.items[item].clearance, problem_.items[other].clearance));
    const Box flush = centres_in(next, own);
    if (random.chance(0.5)) {
        at.x = either(apart.x0 - own.length() / 2, apart.x1 + own.length() / 2, random);
        at.y = either(flush.y0, flush.y1, random);
    } else {
        at.x = either(flush.x0, flush.x1, random);
        at.y = either(apart.y0 - own.width() / 2, apart.y1 + own.width() / 2, random);
    }
    return at;
}

// The item goes next to another, back to where the user has it, round in its place, or anywhere.
bool Moves::jump(std::uint32_t item, const Box& frame, Random& random) {
    const Item& thing = problem_.items[item];
    Placement at{0, 0, any_deck(item, random), any_rotation(item, random)};
    const auto& neighbours = working_.on(at.deck).items;
    const auto& relations = problem_.relations_of[item];
    const double kind = random.uniform();
    if (kind < 0.15 && !relations.empty()) {
        const Relation& relation = problem_.relations[relations[random.below(relations.size())]];
        const auto& partners = std::ranges::binary_search(relation.from, item) ? relation.to : relation.from;
        const std::uint32_t partner = partners[random.below(partners.size())];
        at.deck = random.chance(0.7) ? working_.layout()[partner].deck : at.deck;
        at = beside(item, at, partner, random);
    } else if (kind < 0.2 && thing.present) {
        at = *thing.present;
    } else if (kind < 0.6 && !neighbours.empty()) {
        at = beside(item, at, neighbours[random.below(neighbours.size())], random);
    } else if (kind < 0.7) {
        const Box centres = centres_in(working_.footprint(item), thing.footprint(at));
        at.x = either(centres.x0, centres.x1, random);
        at.y = either(centres.y0, centres.y1, random);
    } else {
        const Box centres = centres_in(frame.cut_to(rooms_.range(item, at.deck)), thing.footprint(at));
        at.x = random.chance(0.2) ? either(centres.x0, centres.x1, random)
                                  : random.uniform(centres.x0, centres.x1);
        at.y = random.chance(0.5) ? either(centres.y0, centres.y1, random)
                                  : random.uniform(centres.y0, centres.y1);
    }
    if (at == working_.layout()[item] || (decks_fixed_ && at.deck != working_.layout()[item].deck)) {
        return false;
    }
    working_.lift(item);
    return working_.put(item, at);
}

// Along x or y: up to contact, as far as balance asks, towards where the user has it, or part of the way.
bool Moves::slide(std::uint32_t item, const Box& frame, Random& random) {
    const Item& thing = problem_.items[item];
    Placement at = working_.layout()[item];
    const bool along_x = random.chance(0.5);
    const auto aligned = [&](const Box& box) { return along_x ? box : swapped_axes(box); };
    const auto along = [&](Point point) { return along_x ? point.x : point.y; };
    const Box own = aligned(working_.footprint(item));
    const double from = along({at.x, at.y});

    double back = aligned(frame).x0 - own.x0;
    double ahead = aligned(frame).x1 - own.x1;
    const auto& deck = working_.on(at.deck);
    for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
        const Box other =
            aligned(deck.boxes[slot]).grown(std::max(thing.clearance, deck.boxes.clearance[slot]));
        if (other.y0 < own.y1 - geometry::touch && own.y0 < other.y1 - geometry::touch &&
            deck.items[slot] != item) {
            if (other.centre().x < from) {
                back = std::max(back, other.x1 - own.x0);
            } else {
                ahead = std::min(ahead, other.x0 - own.x1);
            }
        }
    }
    if (ahead - back < geometry::touch) {
        return false;
    }
    Box walls;
    rooms_.for_each_spot(rooms_.empty_decks()[at.deck], item, at.deck, [&](const Spot& spot) {
        if (Placement{.rotation = spot.rotation}.turned() == at.turned() &&
            spot.centres.grown(geometry::touch).contains({at.x, at.y, at.x, at.y})) {
            walls = walls.joined(aligned(spot.centres));
        }
    });
    // Between a slanting edge and its stairs an item is in no spot, and only trying tells how far it can go.
    if (walls.length() >= 0) {
        back = std::max(back, walls.x0 - from);
        ahead = std::min(ahead, walls.x1 - from);
    }

    const double kind = random.uniform();
    double by = either(back, ahead, random);
    if (kind < 0.25) {
        by = along(balancing_point(item)) - from;
    } else if (kind < 0.35 && thing.present) {
        by = along({thing.present->x, thing.present->y}) - from;
    } else if (kind < 0.55) {
        by *= random.uniform();
    }
    by = std::max(back, std::min(by, ahead));
    if (std::abs(by) < 1e-9) {
        return false;
    }
    (along_x ? at.x : at.y) += by;
    working_.lift(item);
    return working_.put(item, at);
}

// A stretch of the deck that no item straddles is turned end for end, or side for side.
bool Moves::mirror(std::uint32_t item, const Box& frame, Random& random) {
    const auto& deck = working_.on(working_.layout()[item].deck);
    const Box own = working_.footprint(item);
    const double reach =
        frame.length() * random.uniform() * std::min(1.0, 16.0 / static_cast<double>(deck.items.size()));
    Box stretch = own.joined(Point{own.centre().x + either(-reach, reach, random), own.y0});
    if (random.chance(0.7)) {
        stretch = stretch.joined(Box{own.x0, frame.y0, own.x1, frame.y1});
    }
    Box taken;
    for (bool grew = true; grew;) {
        group_.clear();
        const Box inner = stretch.grown(-geometry::touch);
        for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
            if (deck.boxes[slot].meets(inner)) {
                group_.push_back(deck.items[slot]);
                taken = taken.joined(deck.boxes[slot]);
            }
        }
        grew = !stretch.contains(taken);
        stretch = stretch.joined(taken);
        if (group_.size() > most_mirrored) {
            return false;
        }
    }
    if (std::ranges::any_of(group_, [&](std::size_t member) { return problem_.items[member].fixed; })) {
        return false;
    }
    const Point pivot = (random.chance(0.5) ? taken : stretch.cut_to(frame)).centre();
    const std::size_t axes = 1 + random.below(3);
    return move_group([&](Placement& at) {
        at.x = (axes & 1U) != 0 ? 2 * pivot.x - at.x : at.x;
        at.y = (axes & 2U) != 0 ? 2 * pivot.y - at.y : at.y;
    });
}

bool Moves::refill(std::uint32_t item, const Box& frame, Random& random) {
    const auto around = [&](std::uint32_t seed) {
        return Refill::Window{working_.layout()[seed].deck, surroundings(working_.footprint(seed), random)};
    };
    const std::uint32_t other = by_size_[random.below(by_size_.size())];
    const std::array windows{around(item), around(other)};
    return refill_(std::span(windows).first(random.chance(0.5) ? 1 : 2), {}, frame, decks_fixed_, 0, random);
}

// A lifted item goes into a window, and may push others out.
bool Moves::insert(std::uint32_t item, const Box& frame, Random& random) {
    const Item& thing = problem_.items[item];
    const std::uint32_t deck = any_deck(item, random);
    const Box range = frame.cut_to(rooms_.range(item, deck));
    const Placement& last = working_.layout()[item];
    const bool nearby = random.chance(0.2);
    const Placement at{nearby ? last.x : random.uniform(range.x0, range.x1),
                       nearby ? last.y : random.uniform(range.y0, range.y1), deck,
                       any_rotation(item, random)};
    const Box own = thing.footprint(at).grown(thing.clearance);
    const Refill::Window window{deck, surroundings(own, random)};
    return refill_({&window, 1}, {&item, 1}, frame, decks_fixed_, 3, random);
}

}  // namespace deckplan::arrange
