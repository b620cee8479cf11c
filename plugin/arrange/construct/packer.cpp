#include "arrange/construct/packer.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::arrange {

Packer::Packer(const EmptyShip& empty_ship, const std::function<bool()>& stop)
    : empty_ship_(empty_ship),
      stop_(stop),
      spaces_(empty_ship.empty_decks()),
      layout_(present_layout(empty_ship.problem())) {}

std::vector<std::uint32_t> Packer::decks_from(std::uint32_t deck, std::size_t item) const {
    const auto& decks = empty_ship_.problem().ship.decks;
    auto others = empty_ship_.decks_for(item);
    std::erase(others, deck);
    std::ranges::stable_sort(others, {},
                             [&](std::size_t other) { return std::abs(decks[other].z - decks[deck].z); });
    return others;
}

void Packer::place(std::size_t item, const Placement& at) {
    layout_[item] = at;
    if (!stop_()) {
        empty_ship_.occupy(spaces_[at.deck], item, at);
    }
}

void Packer::dump(std::size_t item, std::uint32_t deck) {
    const geometry::Point middle = empty_ship_.range(item, deck).centre();
    layout_[item] = {middle.x, middle.y, deck, empty_ship_.problem().items[item].rotation_for(false)};
}

Layout present_layout(const Problem& problem) {
    Layout layout;
    for (const Item& item : problem.items) {
        layout.push_back(item.present.value_or(Placement{}));
    }
    return layout;
}

std::vector<std::size_t> movable_items(const Problem& problem) {
    std::vector<std::size_t> movable;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        if (!problem.items[i].fixed) {
            movable.push_back(i);
        }
    }
    return movable;
}

}  // namespace deckplan::arrange
