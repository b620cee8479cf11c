#include "ferry/search/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace deckplan::ferry {
namespace {

/// No sum of the bays' sizes lies between this and `limit`. Sizes are rounded down to see what fits.
double largest_sum(const Problem& problem, std::size_t deck, double Traits::*size, double limit) {
    constexpr std::size_t cells = 16384;
    std::vector<double> most(cells + 1, 0);
    for (std::size_t type = 0; type < problem.types.size(); ++type) {
        const double one = problem.traits[type].*size;
        const auto span = static_cast<std::size_t>(one / (limit + geometry::touch) * cells);
        const double copies =
            problem.takes(deck, type) ? std::min<double>(problem.types[type].count, limit / one + 1) : 0;
        for (int copy = 0; copy + 1 <= copies; ++copy) {
            for (std::size_t cell = cells + 1; cell-- > span;) {
                most[cell] = std::max(most[cell], most[cell - span] + one);
            }
        }
    }
    return std::min(most[cells], limit);
}

/// m² of the vehicles of a leg that fill `capacity`, where each takes `cost` of it and the last may be cut.
/// They are taken from the most area for their cost if `best`, or else from the least.
double area_within(const Problem& problem, std::uint32_t leg, double capacity,
                   double (*cost)(const VehicleType&), bool best) {
    std::vector<std::size_t> order(problem.types.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t k) {
        return (best ? -1 : 1) * problem.types[k].area() / cost(problem.types[k]);
    });
    double area = 0;
    for (const std::size_t k : order) {
        const VehicleType& type = problem.types[k];
        const double count = problem.traits[k].fits && type.sails_on(leg)
                                 ? std::min<double>(type.count, capacity / cost(type))
                                 : 0;
        area += count * type.area();
        capacity -= count * cost(type);
    }
    return area;
}

/// m of columns that are filled before a vehicle can find them all too short.
double sure_column_length(const Problem& problem, const CarDeck& deck) {
    const Access* common = nullptr;
    for (std::size_t type = 0; type < problem.types.size(); ++type) {
        if (problem.types[type].count == 0) {
            continue;
        }
        if (deck.exclusion(type) != Exclusion::none || (common != nullptr && common != &deck.access(type))) {
            return 0;
        }
        common = &deck.access(type);
    }
    double length = 0;
    for (std::size_t k = 0; common != nullptr && common->open && k < common->rooms.size(); ++k) {
        const Box& room = common->rooms[k];
        length =
            std::max(length, std::floor(room.width() / problem.widest) * (room.length() - problem.longest));
    }
    return length;
}

}  // namespace

double upper_bound(const Problem& problem) {
    double capacity = 0;
    for (std::size_t k = 0; k < problem.decks.size(); ++k) {
        // Any packing of a rectangle can be pushed into one corner, where it spans sums of sizes.
        const CarDeck& deck = problem.decks[k];
        capacity +=
            std::min(deck.usable_area, largest_sum(problem, k, &Traits::length, deck.bounds.length()) *
                                           largest_sum(problem, k, &Traits::width, deck.bounds.width()));
    }
    double sum = 0;
    for (std::uint32_t leg = problem.first_port; leg < problem.legs(); ++leg) {
        // Those who are parked need not have kept their gaps.
        sum += problem.parked.empty() ? area_within(
                                            problem, leg, capacity,
                                            [](const VehicleType& type) { return type.bay_area(); }, true)
                                      : area_within(
                                            problem, leg, problem.deck_area,
                                            [](const VehicleType& type) { return type.area(); }, true);
    }
    return sum / (problem.legs() - problem.first_port) / problem.deck_area;
}

double lower_bound(const Problem& problem) {
    if (problem.ship.hull || !problem.separations.empty() || problem.known || problem.has_place_rules) {
        return 0;
    }
    double widest = 0;
    double longest = 0;
    for (const VehicleType& type : problem.types) {
        if (type.count > 0 && type.no_show > 0) {
            return 0;
        }
        widest = std::max(widest, type.count > 0 ? type.width : 0);
        longest = std::max(longest, type.count > 0 ? type.length : 0);
    }
    double on_deck = 0;
    for (const CarDeck& deck : problem.decks) {
        on_deck += sure_column_length(problem, deck);
    }
    double in_yard = 0;
    for (const YardLane& lane : problem.yard) {
        in_yard += lane.width >= widest ? std::max(0.0, lane.length - longest) : 0;
    }
    // Either the columns fill, or all in the yard board; and the yard holds everyone, or is full.
    const double shortest = std::ranges::min(problem.types, {}, &VehicleType::length).length;
    const double by_deck = area_within(
        problem, 0, on_deck, [](const VehicleType& type) { return type.bay_length; }, false);
    const double by_yard = area_within(
        problem, 0, in_yard * shortest / (shortest + problem.yard_gap),
        [](const VehicleType& type) { return type.length; }, false);
    return std::min(by_deck, by_yard) / problem.deck_area;
}

}  // namespace deckplan::ferry
