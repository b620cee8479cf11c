#include "arrange/model/empty_ship.hpp"

#include <algorithm>
#include <map>

namespace deckplan::arrange {
namespace {

constexpr std::size_t most_clearances = 12;

/// The part of the deck that has the headroom for an item, and is in its zone.
geometry::Region confine(const Problem& problem, std::size_t item, std::size_t deck) {
    std::vector<geometry::Ring> rings{geometry::ring_of(problem.ship.decks[deck].outline.bounds())};
    if (const auto& zone = problem.items[item].zone) {
        rings = problem.ship.zones[*zone].region.rings();
    }
    for (const ship::Ceiling& ceiling : problem.ceilings(item, deck)) {
        rings = geometry::difference(rings, ceiling.region->rings());
    }
    return geometry::Region(rings);
}

}  // namespace

EmptyShip::EmptyShip(const Problem& problem) : problem_(problem) {
    for (const Item& item : problem.items) {
        least_side_ = std::min({least_side_, item.shape.length, item.shape.width});
        const geometry::Box first = item.envelope_for(false);
        envelopes_.push_back({{first, item.envelope_for(true)},
                              {item.rotation_for(false), item.rotation_for(true)},
                              item.may_turn_across() && first.length() != first.width()});
    }
    classify_clearances();
    // Coarse stairs along slanting edges make few rectangles. They are refined only while an item might need
    // it.
    double step = std::min(problem.ship.deck_bounds().length(), problem.ship.deck_bounds().width()) / 40;
    for (int refinement = 0; refinement < 4; ++refinement, step /= 4) {
        lay_out(step);
        if (find_decks(step)) {
            break;
        }
    }
    if (problem.has_shapes) {
        bodies_ = std::make_unique<const Bodies>(problem);
        for (std::size_t i = 0; i < problem.items.size(); ++i) {
            if (problem.items[i].shape.form && !problem.items[i].fixed) {
                find_decks_for_shape(i);
            }
        }
    }
}

/// A shape may fit where its box does not. If no place that is tried has room for it, the search still gets
/// the decks that are large enough, since only that can tell.
void EmptyShip::find_decks_for_shape(std::size_t index) {
    const Item& item = problem_.items[index];
    std::vector<std::uint32_t> found;
    std::vector<std::uint32_t> large_enough;
    for (std::uint32_t deck = 0; deck < empty_decks_.size(); ++deck) {
        if (problem_.site(index, deck).exclusion != Exclusion::none) {
            continue;
        }
        if (std::ranges::binary_search(decks_for_[index], deck) || bodies_->finds_room(index, deck)) {
            found.push_back(deck);
        }
        const geometry::Box& room = range(index, deck);
        const auto fits = [&](const Stance& stance) {
            const geometry::Box origins = bodies_->origins(index, stance, deck, room);
            return origins.length() >= 0 && origins.width() >= 0;
        };
        const bool may_fit = item.turns_freely()
                                 ? item.shape.longer_side() < std::hypot(room.length(), room.width())
                                 : std::ranges::any_of(bodies_->stances(index), fits);
        if (may_fit && !confines(index, deck).empty() &&
            item.area() <= problem_.ship.decks[deck].usable.area()) {
            large_enough.push_back(deck);
        }
    }
    decks_for_[index] = found.empty() ? large_enough : found;
}

void EmptyShip::classify_clearances() {
    std::vector<double> all;
    all.reserve(problem_.items.size());
    for (const Item& item : problem_.items) {
        all.push_back(item.clearance);
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    const std::size_t classes = std::min(all.size(), most_clearances);
    for (std::size_t k = 1; k <= classes; ++k) {
        clearances_.push_back(all[k * all.size() / classes - 1]);
    }
    for (const Item& item : problem_.items) {
        class_of_.push_back(static_cast<std::size_t>(std::ranges::lower_bound(clearances_, item.clearance) -
                                                     clearances_.begin()));
    }
}

void EmptyShip::lay_out(double step) {
    const double least_side = least_side_ - 2 * step;
    empty_decks_.clear();
    for (const ship::Deck& deck : problem_.ship.decks) {
        const auto inside = geometry::FreeSpace::inside(deck.walkable, step, least_side);
        DeckSpace& space = empty_decks_.emplace_back();
        for (const double clearance : clearances_) {
            space.push_back(inside.shrunk(clearance));
            for (const ship::KeepOut& keep_out : deck.keep_outs) {
                if (!keep_out.is_solid()) {
                    space.back().occupy(keep_out.region, step);
                }
            }
        }
    }

    confines_.clear();
    confines_of_.clear();
    std::map<std::tuple<std::size_t, std::size_t, std::optional<std::uint32_t>>, std::size_t> known;
    for (std::size_t i = 0; i < problem_.items.size(); ++i) {
        for (std::size_t deck = 0; deck < empty_decks_.size(); ++deck) {
            const auto [entry, is_new] = known.try_emplace(
                {deck, problem_.site(i, deck).ceilings, problem_.items[i].zone}, confines_.size());
            if (is_new) {
                const geometry::Region region = confine(problem_, i, deck);
                confines_.push_back({geometry::FreeSpace::inside(region, step, least_side).rectangles(),
                                     region.bounds().cut_to(problem_.ship.decks[deck].outline.bounds())});
            }
            confines_of_.push_back(entry->second);
        }
        if (const Item& item = problem_.items[i]; item.fixed && item.present) {
            occupy(empty_decks_[item.present->deck], i, *item.present);
        }
    }
}

/// False if an item has no spot that finer stairs might give it.
bool EmptyShip::find_decks(double step) {
    bool settled = true;
    decks_for_.assign(problem_.items.size(), {});
    for (std::size_t i = 0; i < problem_.items.size(); ++i) {
        if (const Item& item = problem_.items[i]; item.fixed && item.present) {
            decks_for_[i] = {item.present->deck};
            continue;
        }
        bool nearly = false;
        for (std::uint32_t deck = 0; deck < empty_decks_.size(); ++deck) {
            bool fits = false;
            for_each_spot(empty_decks_[deck], i, deck, [&](const Spot&) { fits = true; });
            if (fits) {
                decks_for_[i].push_back(deck);
            } else if (decks_for_[i].empty()) {
                for_each_spot(
                    empty_decks_[deck], i, deck, [&](const Spot&) { nearly = true; }, step);
            }
        }
        settled = settled && !(decks_for_[i].empty() && nearly);
    }
    return settled;
}

void EmptyShip::cut_to(std::size_t deck, const geometry::Box& window, DeckSpace& space) const {
    space.resize(clearances_.size());
    for (std::size_t k = 0; k < space.size(); ++k) {
        space[k].assign(empty_decks_[deck][k], window, least_side_);
    }
}

void EmptyShip::occupy(DeckSpace& space, std::size_t item, const Placement& at) const {
    const geometry::Box footprint = problem_.items[item].envelope(at);
    for (std::size_t k = 0; k < space.size(); ++k) {
        space[k].occupy(footprint.grown(std::max(clearances_[k], problem_.items[item].clearance)));
    }
}

}  // namespace deckplan::arrange
