#include "ferry/layout/bands.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ferry {
namespace {

/// The share of the decks that those take who have boarded by `port`, and go to `to` or beyond.
double share_beyond(const Problem& problem, std::uint32_t port, std::uint32_t to, std::uint32_t last) {
    constexpr double packed = 0.92;
    double area = 0;
    double through = 0;
    double room = 0;
    for (const VehicleType& type : problem.types) {
        area += type.from <= port && type.to >= to && type.to <= last ? type.count * type.bay_area() : 0;
        through += type.sails_on(port) && type.to <= last ? type.count * type.bay_area() : 0;
        room -= type.sails_on(port) && type.to > last ? type.count * type.bay_area() : 0;
    }
    for (const CarDeck& deck : problem.decks) {
        room += packed * deck.usable_area;
    }
    return area / std::max({room, through, 1.0});
}

/// The parts of a deck between two shares of its width, counted as the sharing has it.
std::vector<Box> parts_of(const Problem& problem, const Box& deck, Sharing sharing, double from, double to) {
    // A band is of no use unless whole vehicles fit across it.
    const double sides = sharing == Sharing::both_sides || sharing == Sharing::last_port_in_rows ? 2 : 1;
    const auto width = [&](double share, double parts) {
        const double columns = std::round(share * deck.width() / parts / problem.mean_width);
        return std::min(share >= 1  ? infinity
                        : share > 0 ? std::max(columns, 1.0) * 1.04 * problem.mean_width
                                    : 0,
                        deck.width() / parts);
    };
    const auto part = [&](double y0, double y1) { return Box{deck.x0, y0, deck.x1, y1}; };
    const double near = width(from, sides);
    const double far = width(to, sides);
    const double middle = deck.centre().y;
    if (sharing == Sharing::one_side) {
        return {part(deck.y1 - far, deck.y1 - near)};
    }
    if (sharing == Sharing::middle) {
        return from == 0 ? std::vector{part(middle - far / 2, middle + far / 2)}
                         : std::vector{part(middle + near / 2, middle + far / 2),
                                       part(middle - far / 2, middle - near / 2)};
    }
    return to >= 1 ? std::vector{part(deck.y0 + near, deck.y1 - near)}
                   : std::vector{part(deck.y1 - far, deck.y1 - near), part(deck.y0 + near, deck.y0 + far)};
}

}  // namespace

void share_out(const Problem& problem, Sharing sharing, VoyagePlan& plans) {
    const std::uint32_t last_in_bands = problem.legs() - (sharing == Sharing::last_port_in_rows ? 1 : 0);
    for (std::uint32_t port = problem.first_port; port < problem.legs(); ++port) {
        auto& [blocks, outside] = plans[port].blocks = {};
        for (std::uint32_t to = problem.legs(); to > port && port + 1 < problem.legs(); --to) {
            if (std::ranges::none_of(problem.types, [&](const VehicleType& type) {
                    return type.from == port && type.to == to && type.count > 0;
                })) {
                continue;
            }
            const double from = share_beyond(problem, port, to + 1, last_in_bands);
            const double until = to == port + 1 ? 1 : share_beyond(problem, port, to, last_in_bands);
            for (std::uint32_t deck = 0; deck < problem.decks.size(); ++deck) {
                const Box whole = problem.decks[deck].to_ship(problem.decks[deck].bounds);
                for (const Box& area : sharing == Sharing::rows || to > last_in_bands
                                           ? std::vector{whole}
                                           : parts_of(problem, whole, sharing, from, until)) {
                    if (area.width() >= problem.decks[deck].narrowest) {
                        blocks.push_back({deck, to, area});
                    }
                }
            }
        }
        std::ranges::stable_sort(
            blocks, {}, [&](const Block& block) { return problem.turn_of(block.deck, port, block.to); });
    }
}

BlockPlan side_by_side(const Problem& problem, std::uint32_t port, std::size_t count) {
    BlockPlan plan;
    for (std::uint32_t deck = 0; deck < problem.decks.size(); ++deck) {
        const Box whole = problem.decks[deck].to_ship(problem.decks[deck].bounds);
        const double width = whole.width() / static_cast<double>(count);
        for (std::size_t k = 0; k < count; ++k) {
            const double y0 = whole.y0 + width * static_cast<double>(k);
            plan.blocks.push_back({deck, port + 1, {whole.x0, y0, whole.x1, y0 + width}});
        }
    }
    return plan;
}

}  // namespace deckplan::ferry
