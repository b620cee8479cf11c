#include "arrange/moves/refiller.hpp"

#include <algorithm>
#include <ranges>

namespace deckplan::arrange {
namespace {

using geometry::Box;

struct RefillSettings {
    std::size_t most_lifted = 6;  // from one window
    double least_priority = 0.3;  // items go back by their area times a draw from this to 1
    double spot_noise = 1.5;      // in the item's shorter sides, on how snug a spot is
    double by_connections =
        0.7;  // the chance that a connected item takes the nearest spot, and not a snug one
};
constexpr RefillSettings refill_settings;

}  // namespace

/// Returns the window, widened to what it has lifted.
Box Refiller::clear(const Window& window) {
    const auto& deck = working_.on(window.deck);
    const Box inner = window.box.grown(-geometry::touch);
    const Box middle = Box{}.joined(window.box.centre());
    near_.clear();
    for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
        if (deck.boxes[slot].meets(inner) && !empty_ship_.problem().items[deck.items[slot]].fixed) {
            near_.emplace_back(gap(deck.boxes[slot], middle), deck.items[slot]);
        }
    }
    if (near_.size() > refill_settings.most_lifted) {
        std::ranges::sort(near_);
        near_.resize(refill_settings.most_lifted);
    }
    Box widened = window.box;
    for (const auto& entry : near_) {
        widened = widened.joined(working_.bounds(entry.second));
        working_.lift(entry.second);
        pool_.push_back(entry);
    }
    return widened;
}

void Refiller::find_space(const Window& window, DeckSpace& space) {
    empty_ship_.cut_to(window.deck, window.box, pool_ | std::views::values, space);
    const auto& deck = working_.on(window.deck);
    const Box reach = window.box.grown(empty_ship_.widest_clearance());
    for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
        if (deck.boxes[slot].meets(reach)) {
            empty_ship_.occupy(space, deck.items[slot], working_.layout()[deck.items[slot]]);
        }
    }
}

bool Refiller::operator()(std::span<const Window> windows, std::span<const std::uint32_t> extra,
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
        priority =
            -empty_ship_.problem().items[item].area() * random.uniform(refill_settings.least_priority, 1);
    }
    std::ranges::sort(pool_);

    for (const auto& entry : pool_) {
        const std::uint32_t item = entry.second;
        if (working_.is_down(item)) {
            continue;
        }  // with another of its pattern
        const std::uint64_t corner = random.bits();
        const Problem& problem = empty_ship_.problem();
        const bool is_drawn = !problem.links.empty() && !problem.links[item].empty() &&
                              random.chance(refill_settings.by_connections);
        const geometry::Point target =
            is_drawn ? best_place(problem, working_.layout(), item) : geometry::Point{};
        const double scale = empty_ship_.problem().items[item].shape.shorter_side();
        Placement best;
        double least_cost = geometry::infinity;
        for (std::size_t k = 0; k < windows.size(); ++k) {
            if (decks_fixed && windows[k].deck != working_.layout()[item].deck) {
                continue;
            }
            empty_ship_.for_each_spot(spaces_[k], item, windows[k].deck, [&](const Spot& spot) {
                const Box at = is_drawn ? Box{}.joined(spot.centres.nearest_to(target)) : spot.centres;
                const double cost = (is_drawn ? std::abs(at.x0 - target.x) + std::abs(at.y0 - target.y)
                                              : std::min(at.length(), at.width())) +
                                    refill_settings.spot_noise * scale * random.uniform();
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
                empty_ship_.occupy(spaces_[k], item, best);
            }
        }
    }
    return !pool_.empty();
}

}  // namespace deckplan::arrange
