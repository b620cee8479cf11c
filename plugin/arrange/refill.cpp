#include "arrange/refill.hpp"

#include <algorithm>
#include <ranges>

namespace deckplan::arrange {
namespace {

using geometry::Box;

constexpr std::size_t most_lifted = 6;  // from one window

}  // namespace

/// Returns the window, widened to what it has lifted.
Box Refill::clear(const Window& window) {
    const auto& deck = working_.on(window.deck);
    const Box inner = window.box.grown(-geometry::touch);
    const Box middle = Box{}.joined(window.box.centre());
    near_.clear();
    for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
        if (deck.boxes[slot].meets(inner) && !rooms_.problem().items[deck.items[slot]].fixed) {
            near_.emplace_back(gap(deck.boxes[slot], middle), deck.items[slot]);
        }
    }
    if (near_.size() > most_lifted) {
        std::ranges::sort(near_);
        near_.resize(most_lifted);
    }
    Box widened = window.box;
    for (const auto& entry : near_) {
        widened = widened.joined(working_.footprint(entry.second));
        working_.lift(entry.second);
        pool_.push_back(entry);
    }
    return widened;
}

void Refill::find_space(const Window& window, DeckSpace& space) {
    rooms_.cut_to(window.deck, window.box, pool_ | std::views::values, space);
    const auto& deck = working_.on(window.deck);
    const Box reach = window.box.grown(rooms_.widest_clearance());
    for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
        if (deck.boxes[slot].meets(reach)) {
            rooms_.occupy(space, deck.items[slot], working_.layout()[deck.items[slot]]);
        }
    }
}

bool Refill::operator()(std::span<const Window> windows, std::span<const std::uint32_t> extra,
                        const Box& frame, bool decks_fixed, std::size_t may_lose, search::Random& random) {
    pool_.clear();
    for (const std::uint32_t item : extra) {
        pool_.emplace_back(0, item);
    }
    std::array<Window, 2> cleared;
    for (std::size_t k = 0; k < windows.size(); ++k) {
        cleared[k] = {windows[k].deck, clear(windows[k]).cut_to(frame)};
    }
    for (std::size_t k = 0; k < windows.size(); ++k) {
        find_space(cleared[k], spaces_[k]);
    }
    for (auto& [priority, item] : pool_) {
        priority = -rooms_.problem().items[item].area() * random.uniform(0.3, 1);
    }
    std::ranges::sort(pool_);

    for (const auto& entry : pool_) {
        const std::uint32_t item = entry.second;
        const std::uint64_t corner = random.bits();
        const double scale =
            std::min(rooms_.problem().items[item].length, rooms_.problem().items[item].width);
        Placement best;
        double least_cost = geometry::infinity;
        for (std::size_t k = 0; k < windows.size(); ++k) {
            if (decks_fixed && windows[k].deck != working_.layout()[item].deck) {
                continue;
            }
            rooms_.for_each_spot(spaces_[k], item, windows[k].deck, [&](const Spot& spot) {
                const Box& at = spot.centres;
                const double cost = std::min(at.length(), at.width()) + 1.5 * scale * random.uniform();
                if (cost < least_cost) {
                    least_cost = cost;
                    best = {(corner & 1U) != 0 ? at.x0 : at.x1, (corner & 2U) != 0 ? at.y0 : at.y1,
                            windows[k].deck, spot.rotation};
                }
            });
        }
        if (least_cost == geometry::infinity || !working_.put(item, best)) {
            if (may_lose-- == 0) {
                return false;
            }
            continue;
        }
        for (std::size_t k = 0; k < windows.size(); ++k) {
            if (windows[k].deck == best.deck) {
                rooms_.occupy(spaces_[k], item, best);
            }
        }
    }
    return !pool_.empty();
}

}  // namespace deckplan::arrange
