#include "arrange/nesting/crowding.hpp"

namespace deckplan::arrange {

Crowding::Crowding(const EmptyShip& empty_ship)
    : weights(empty_ship.problem().items.size() + 1, 1),
      empty_ship_(empty_ship),
      bodies_(empty_ship.bodies()),
      entries_(empty_ship.problem().items.size()),
      decks_(empty_ship.problem().ship.decks.size()),
      free_slots_(decks_.size()) {}

const Stance& Crowding::stance_at(std::uint32_t item, double rotation, Stance& spare) const {
    const auto stances = bodies_.stances(item);
    if (const auto found = std::ranges::find(stances, rotation, &Stance::rotation); found != stances.end()) {
        return *found;
    }
    if (spare.body.pieces.empty() || spare.rotation != rotation || &spare != &entries_[item].own) {
        bodies_.turn(item, rotation, spare);
    }
    return spare;
}

void Crowding::put(std::uint32_t item, const Placement& at) {
    Entry& entry = entries_[item];
    if (entry.at == at) {
        return;
    }
    lift(item);
    auto& free = free_slots_[at.deck];
    if (free.empty()) {
        free.push_back(static_cast<std::uint32_t>(decks_[at.deck].bodies.size()));
    }
    entry.at = at;
    entry.slot = free.back();
    free.pop_back();
    entry.stance = &stance_at(item, at.rotation, entry.own);
    geometry::PlacedBody placed = bodies_.probe(*entry.stance, {at.x, at.y}, nullptr).placed;
    placed.id = item;
    decks_[at.deck].set(entry.slot, placed);
}

void Crowding::lift(std::uint32_t item) {
    if (Entry& entry = entries_[item]; entry.at) {
        decks_[entry.at->deck].clear(entry.slot);
        free_slots_[entry.at->deck].push_back(entry.slot);
        entry.at.reset();
    }
}

float Crowding::cost(std::uint32_t item, const Stance& stance, geometry::Point at, std::uint32_t deck,
                     float enough, std::vector<geometry::Hit>* hits) {
    ++probes_;
    geometry::Probe probe = bodies_.probe(stance, at, weights.data());
    probe.enough = enough;
    probe.hits = hits;
    probe.suspect = &suspect_;
    const float among_items = geometry::crowding(decks_[deck], probe);
    if (among_items > enough) {
        return among_items;
    }
    probe.enough -= among_items;
    probe.suspect = nullptr;
    return among_items + bodies_.trespass(item, stance, deck, probe);
}

}  // namespace deckplan::arrange
