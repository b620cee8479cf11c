#include "arrange/rooms.hpp"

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

Rooms::Rooms(const Problem& problem) : problem_(problem) {
    for (const Item& item : problem.items) {
        least_side_ = std::min({least_side_, item.length, item.width});
    }
    classify_clearances();
    // Coarse stairs along slanting edges make few rooms. They are refined only while an item might need it.
    double step = std::min(problem.ship.deck_bounds().length(), problem.ship.deck_bounds().width()) / 40;
    for (int refinement = 0; refinement < 4; ++refinement, step /= 4) {
        lay_out(step);
        if (find_decks(step)) {
            break;
        }
    }
}

void Rooms::classify_clearances() {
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

void Rooms::lay_out(double step) {
    const double least_side = least_side_ - 2 * step;
    empty_decks_.clear();
    for (const ship::Deck& deck : problem_.ship.decks) {
        const auto inside = geometry::FreeSpace::inside(deck.usable, step, least_side);
        DeckSpace& space = empty_decks_.emplace_back();
        for (const double clearance : clearances_) {
            space.push_back(inside.shrunk(clearance));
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
                confines_.push_back({geometry::FreeSpace::inside(region, step, least_side).rooms(),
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
bool Rooms::find_decks(double step) {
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
            } else {
                for_each_spot(
                    empty_decks_[deck], i, deck, [&](const Spot&) { nearly = true; }, step);
            }
        }
        settled = settled && !(decks_for_[i].empty() && nearly);
    }
    return settled;
}

void Rooms::cut_to(std::size_t deck, const geometry::Box& window, DeckSpace& space) const {
    space.resize(clearances_.size());
    for (std::size_t k = 0; k < space.size(); ++k) {
        space[k].assign(empty_decks_[deck][k], window, least_side_);
    }
}

void Rooms::occupy(DeckSpace& space, std::size_t item, const Placement& at) const {
    const geometry::Box footprint = problem_.items[item].footprint(at);
    for (std::size_t k = 0; k < space.size(); ++k) {
        space[k].occupy(footprint.grown(std::max(clearances_[k], problem_.items[item].clearance)));
    }
}

}  // namespace deckplan::arrange
