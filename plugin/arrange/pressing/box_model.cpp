#include "arrange/pressing/box_model.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace deckplan::arrange {
namespace {

/// Those that are not empty, and lie in no other.
std::vector<geometry::Box> largest_of(std::vector<geometry::Box> boxes) {
    std::erase_if(boxes, [](const geometry::Box& box) { return box.length() <= 0 || box.width() <= 0; });
    std::ranges::stable_sort(boxes, std::greater(), &geometry::Box::area);
    std::vector<geometry::Box> largest;
    for (const geometry::Box& box : boxes) {
        if (std::ranges::none_of(largest, [&](const geometry::Box& other) { return other.contains(box); })) {
            largest.push_back(box);
        }
    }
    return largest;
}

}  // namespace

BoxModel::BoxModel(const EmptyShip& given_ship)
    : empty_ship(given_ship), problem(empty_ship.problem()), decks_(problem.ship.decks.size()) {
    // With a power of ten as the step, the round figures of a drawing lie on the grid, and exact fits remain.
    const geometry::Box all = problem.ship.deck_bounds();
    while (std::max(all.length(), all.width()) + 2 > step * geometry::grid_size) {
        step *= 10;
    }
    origin = {std::floor(all.x0), std::floor(all.y0)};
    bounds = around(all);
    side = std::max(16.0, std::sqrt(problem.footprint / static_cast<double>(problem.items.size())) / step);

    for (std::uint32_t i = 0; i < problem.items.size(); ++i) {
        const auto& [boxes, rotations, differ] = empty_ship.envelopes(i);
        pieces.push_back({.sides = {{{up(boxes[0].length()), up(boxes[0].width())},
                                     {up(boxes[1].length()), up(boxes[1].width())}}},
                          .clearance = up(problem.items[i].clearance),
                          .turns = differ});
        if (!problem.items[i].fixed || !problem.items[i].present) {
            by_size.push_back(i);
        }
    }
    std::ranges::stable_sort(by_size, {}, [&](std::uint32_t i) {
        return empty_ship.envelopes(i).boxes[0].grown(problem.items[i].clearance / 2).area();
    });
    for (std::uint32_t rank = 0; rank < by_size.size(); ++rank) {
        pieces[by_size[rank]].rank = rank;
    }
    find_rooms();
}

std::int32_t BoxModel::up(double metres) const {
    constexpr double rounding = 1e-9;  // m
    constexpr double most = geometry::grid_size;
    return static_cast<std::int32_t>(std::clamp(std::ceil((metres - rounding) / step), -most, most));
}

GridBox BoxModel::around(const geometry::Box& box) const {
    return {down(box.x0 - origin.x), down(box.y0 - origin.y), up(box.x1 - origin.x), up(box.y1 - origin.y)};
}

void BoxModel::find_rooms() {
    rooms_of_.resize(problem.items.size() * decks_);
    std::map<std::pair<std::size_t, const geometry::Box*>, const geometry::GridBoxes*> known;
    for (const std::uint32_t item : by_size) {
        for (const std::uint32_t deck : empty_ship.decks_for(item)) {
            const auto confines = empty_ship.confines(item, deck);
            const std::size_t kind = empty_ship.class_of(item);
            const auto [entry, is_new] = known.try_emplace({kind, confines.data()});
            if (is_new) {
                auto& rooms = *rooms_.emplace_back(std::make_unique<geometry::GridBoxes>());
                std::vector<geometry::Box> both;
                for (const geometry::Box& free : empty_ship.empty_decks()[deck][kind].rectangles()) {
                    for (const geometry::Box& confine : confines) {
                        both.push_back(free.cut_to(confine));
                    }
                }
                for (const geometry::Box& room : largest_of(std::move(both))) {
                    rooms.push({up(room.x0 - origin.x), up(room.y0 - origin.y), down(room.x1 - origin.x),
                                down(room.y1 - origin.y)},
                               0);
                }
                entry->second = &rooms;
            }
            rooms_of_[item * decks_ + deck] = entry->second;
        }
    }
}

Seat BoxModel::seat_of(std::size_t item, const Placement& at) const {
    const Item& own = problem.items[item];
    const geometry::Box envelope = own.envelope(at);
    if (own.fixed && own.present) {
        return {around(envelope), at.deck};
    }
    const auto& boxes = empty_ship.envelopes(item).boxes;
    const bool turned = pieces[item].turns && std::abs(envelope.length() - boxes[1].length()) <
                                                  std::abs(envelope.length() - boxes[0].length());
    const auto [length, width] = pieces[item].sides[turned ? 1 : 0];
    const std::int32_t x = down(envelope.x0 - origin.x);
    const std::int32_t y = down(envelope.y0 - origin.y);
    return {{x, y, x + length, y + width}, at.deck, turned};
}

Placement BoxModel::placement_of(std::size_t item, const Seat& seat) const {
    if (const Item& own = problem.items[item]; own.fixed && own.present) {
        return *own.present;
    }
    const Envelopes& envelopes = empty_ship.envelopes(item);
    const std::size_t turned = seat.turned ? 1 : 0;
    return {origin.x + seat.box.x0 * step - envelopes.boxes[turned].x0,
            origin.y + seat.box.y0 * step - envelopes.boxes[turned].y0, seat.deck,
            envelopes.rotations[turned]};
}

}  // namespace deckplan::arrange
