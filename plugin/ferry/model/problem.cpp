#include "ferry/model/problem.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ferry/model/stowage.hpp"

namespace deckplan::ferry {

Problem::Problem(Sailing sailing, const geometry::Poll& poll) : Sailing(std::move(sailing)) {
    const bool has_ramps =
        std::ranges::any_of(ship.decks, [](const ship::Deck& deck) { return deck.ramp.has_value(); });
    for (std::uint32_t k = 0; k < ship.decks.size(); ++k) {
        if (!has_ramps || ship.decks[k].ramp) {
            decks.emplace_back(*this, k);
            ceilings.push_back(ship.ceilings_over(ship.decks[k]));
            deck_area += ship.decks[k].outline.area();
        }
    }
    traits.reserve(types.size());
    for (const VehicleType& type : types) {
        traits.push_back({.length = type.bay_length,
                          .width = type.bay_width,
                          .urgent = type.priority || type.zone.has_value()});
    }
    distances_.resize(separations.empty() ? 0 : types.size() * types.size());
    for (const Separation& rule : separations) {
        double& distance = distances_[rule.from * types.size() + rule.to];
        distance = std::max(distance, rule.distance);
        distances_[rule.to * types.size() + rule.from] = distance;
        traits[rule.from].separate = traits[rule.to].separate = true;
    }
    price_decks();
    measure_bookings();
    if (ship.hull) {
        cargo_table.emplace(*this, poll);
    }
}

void Problem::price_decks() {
    const Stowage empty(*this);
    std::vector<double> demand(decks.size());
    premiums.assign(decks.size() * types.size(), infinity);
    for (std::uint32_t type = 0; type < types.size(); ++type) {
        std::vector<std::size_t> usable;
        double area = 0;
        for (std::uint32_t deck = 0; deck < decks.size(); ++deck) {
            if (empty.find(type, deck, {})) {
                usable.push_back(deck);
                area += decks[deck].access(type).area;
                premiums[deck * types.size() + type] = 0;
            }
        }
        traits[type].fits = !usable.empty();
        for (const std::size_t deck : usable) {
            demand[deck] += types[type].count * types[type].bay_area() * decks[deck].access(type).area /
                            area / decks[deck].usable_area;
        }
    }
    for (std::size_t type = 0; type < types.size(); ++type) {
        double least = infinity;
        for (std::size_t deck = 0; deck < decks.size(); ++deck) {
            least = std::min(least, premiums[deck * types.size() + type] += demand[deck]);
        }
        for (std::size_t deck = 0; deck < decks.size() && traits[type].fits; ++deck) {
            premiums[deck * types.size() + type] -= least;
        }
    }
}

void Problem::measure_bookings() {
    double forfeits = 0;
    for (const VehicleType& type : types) {
        booked += type.count;
        forfeits += type.count * type.forfeit;
    }
    std::vector<Piece> lengths;
    std::vector<Piece> widths;
    double bay_area = 0;
    for (std::size_t k = 0; k < types.size(); ++k) {
        const VehicleType& type = types[k];
        const double share = type.count / static_cast<double>(booked);
        const double cover = type.area() / deck_area;
        // Of two loads that earn the same, the fuller is better.
        const double worth = objective == Objective::revenue ? type.forfeit / forfeits + 1e-6 * cover : cover;
        traits[k].worth = worth + (type.priority ? 1 : 0);
        worth_per_area += share * worth;
        bay_area += share * type.bay_area();
        mean_length += share * type.bay_length;
        mean_width += share * type.bay_width;
        if (type.count > 0) {
            longest = std::max(longest, type.bay_length);
            widest = std::max(widest, type.bay_width);
        }
        if (type.count > 0 && traits[k].fits) {
            lengths.push_back({type.bay_length, type.count});
            widths.push_back({type.bay_width, type.count});
        }
    }
    worth_per_area /= bay_area;
    along = Leftover(lengths, yard.size());
    across = Leftover(widths, yard.size());
}

geometry::Point Problem::bay_separation(std::size_t one, std::size_t other) const {
    const double distance = separation(one, other);
    if (distance == 0) {
        return {-1, -1};
    }
    const VehicleType& a = types[one];
    const VehicleType& b = types[other];
    return {std::max(0.0, distance - (a.bay_length - a.length + b.bay_length - b.length) / 2),
            std::max(0.0, distance - (a.bay_width - a.width + b.bay_width - b.width) / 2)};
}

std::string Problem::why_not(std::size_t index) const {
    const VehicleType& type = types[index];
    std::string text;
    for (const CarDeck& car_deck : decks) {
        const ship::Deck& deck = ship.decks[car_deck.index];
        text += fmt::format(R"({}deck "{}" )", text.empty() ? "" : "; ", deck.name);
        const auto holds = [&](const Box& room) {
            return room.length() >= type.bay_length - rounding && room.width() >= type.bay_width - rounding;
        };
        switch (car_deck.exclusion(index)) {
            case Exclusion::not_allowed:
                text += "is not one of its allowed decks";
                break;
            case Exclusion::not_in_zone:
                text += "does not have its zone";
                break;
            case Exclusion::too_tall:
                text += fmt::format("has {:g} m clear, not {:g}", deck.height.value_or(0), type.height);
                break;
            case Exclusion::too_heavy:
                text += fmt::format("takes {:g} t/m², not {:.3g}", deck.max_load, type.mass / type.area());
                break;
            case Exclusion::none:
                text +=
                    std::ranges::any_of(car_deck.access(index).rooms, holds)
                        ? "has no way from the ramp to a place for it"
                        : fmt::format("has no place so large and so high{}", type.zone ? " in its zone" : "");
        }
    }
    return text;
}

}  // namespace deckplan::ferry
