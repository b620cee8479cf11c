#include "ferry/model/problem.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ferry/model/parking_rules.hpp"
#include "ferry/model/stowage.hpp"

namespace deckplan::ferry {

Problem::Problem(Sailing sailing, const geometry::Poll& poll) : Sailing(std::move(sailing)) {
    add_decks();
    add_passages();
    add_traits();
    price_decks();
    measure_bookings();
    check_parked(*this);
    if (ship.hull) {
        tabulate_ship(poll);
        check_empty_ship();
    }
}

void Problem::add_decks() {
    const bool has_ramps =
        std::ranges::any_of(ship.decks, [](const ship::Deck& deck) { return deck.ramp.has_value(); });
    plans_unloading = !ports.empty() || !parked.empty() || times;
    for (std::uint32_t k = 0; k < ship.decks.size(); ++k) {
        const ship::Deck& deck = ship.decks[k];
        hoistable |= hoist_of(ship, k);
        if (has_ramps && !deck.ramp) {
            if (deck.exit) {
                throw BadInput(deck.exit->location,
                               fmt::format(R"(deck {} has an "exit", but no "ramp")", in_quotes(deck.name)));
            }
            continue;
        }
        if (double_ended && !deck.exit && !deck.ramp_via) {
            throw BadInput(
                deck.location,
                fmt::format(R"(the ship is double-ended, so deck {} needs an "exit", or a "ramp_via")",
                            in_quotes(deck.name)));
        }
        decks.emplace_back(*this, k);
        exits_.push_back(deck.exit ? std::optional(CarDeck(*this, k, End::exit)) : std::nullopt);
        ceilings.push_back(ship.ceilings_over(deck));
        deck_area += deck.outline.area();
        plans_unloading |= deck.exit.has_value();
        has_internal_ramps |= deck.ramp_via || deck.exit_via;
    }
}

void Problem::add_passages() {
    for (std::size_t deck = 0; deck < decks.size(); ++deck) {
        for (const auto way : {&Problem::way_in, &Problem::way_out}) {
            for (const std::uint32_t port : {0U, 1U}) {
                passages_.push_back(
                    passage_to(*this, (this->*way)(deck, port), [&](const ship::InternalRamp& via) {
                        const auto below = car_deck_of(via.deck);
                        if (!below) {
                            throw BadInput(
                                via.location,
                                fmt::format(R"(this internal ramp is on deck {}, which has no "ramp")",
                                            in_quotes(ship.decks[via.deck].name)));
                        }
                        if (ship.decks[via.deck].hoisted_z) {
                            throw BadInput(
                                via.location,
                                fmt::format("this internal ramp is on deck {}, which may be hoisted",
                                            in_quotes(ship.decks[via.deck].name)));
                        }
                        return std::pair(*below, &(this->*way)(*below, port));
                    }));
            }
        }
    }
}

void Problem::add_traits() {
    bool has_dangerous_goods = false;
    has_place_rules = plans_unloading || has_internal_ramps || hoistable != 0;
    traits.reserve(types.size());
    for (const VehicleType& type : types) {
        const bool particular = type.zone || !type.needs.empty();
        traits.push_back({.length = type.bay_length,
                          .width = type.bay_width,
                          .first_namesake = static_cast<std::uint32_t>(
                              std::ranges::find_if(types,
                                                   [&](const VehicleType& other) {
                                                       return &other == &type ||
                                                              (!type.stated_name.empty() &&
                                                               other.is_namesake_of(type) &&
                                                               other.priority == type.priority);
                                                   }) -
                              types.begin()),
                          .urgent = type.priority || particular,
                          .particular = particular});
        has_dangerous_goods |= !type.dangerous.classes.empty();
        has_place_rules |= has_dangerous_goods || !type.needs.empty();
    }
    for (std::size_t pair = 0; has_dangerous_goods && pair < decks.size() * decks.size(); ++pair) {
        deck_pairs_.emplace_back(ship, decks[pair / decks.size()].index, decks[pair % decks.size()].index);
    }
    distances_.resize(separations.empty() ? 0 : types.size() * types.size());
    for (const Separation& rule : separations) {
        double& distance = distances_[rule.from * types.size() + rule.to];
        distance = std::max(distance, rule.distance);
        distances_[rule.to * types.size() + rule.from] = distance;
        traits[rule.from].separate = traits[rule.to].separate = true;
    }
}

void Problem::tabulate_ship(const geometry::Poll& poll) {
    const double most_mass = cargo_table.emplace(*this, poll).most_mass();
    in_port_ = with_limits_in_port(*this);
    if (CargoJudge::is_needed(in_port_)) {
        port_judge = std::make_unique<CargoJudge>(*this, in_port_, most_mass, poll);
    }
    if (CargoJudge::is_needed(ship)) {
        sea_judge = std::make_unique<CargoJudge>(*this, ship, most_mass, poll);
    }
}

void Problem::check_empty_ship() const {
    const auto ballasted = [&](const CargoJudge* judge) {
        return ship.chooses_ballast ? conditions_with(ship, judge->least_ballast({})) : ship.conditions;
    };
    const char* with = ship.chooses_ballast ? ", whatever its ballast" : "";
    if (const std::string fault = first_breach(ship, ballasted(sea_judge.get()), {}); !fault.empty()) {
        throw BadInput(location, fmt::format("the empty ship breaks its limits{}: {}", with, fault));
    }
    const auto conditions = ballasted(port_judge.get());
    if (const Floating empty = float_with(in_port_, conditions, {});
        !empty.within_limits && !ship.chooses_ballast) {
        throw BadInput(
            location,
            fmt::format(R"(the empty ship breaks the "loading_limits": its heel is {:.2f}°, its trim )"
                        "{:.3f} m and its GM {:.3f} m",
                        empty.heel, empty.trim, empty.gm));
    }
    if (const std::string fault = port_judge ? first_breach(in_port_, conditions, {}) : ""; !fault.empty()) {
        throw BadInput(location,
                       fmt::format(R"(the empty ship breaks the "loading_limits"{}: {})", with, fault));
    }
}

std::optional<std::uint32_t> Problem::car_deck_of(std::uint32_t ship_deck) const {
    const auto found = std::ranges::find(decks, ship_deck, &CarDeck::index);
    return found == decks.end() ? std::nullopt
                                : std::optional(static_cast<std::uint32_t>(found - decks.begin()));
}

VoyageChoices Problem::possible(VoyageChoices choices) const {
    std::uint32_t free_from = first_port + (hoisted ? 1 : 0);
    for (const Parked& vehicle : parked) {
        free_from = std::max(free_from, types[vehicle.standing.type].to);
    }
    Hoists up = 0;
    for (const std::uint32_t deck : hoisted.value_or(std::vector<std::uint32_t>())) {
        up |= hoist_of(ship, deck);
    }
    std::fill_n(choices.hoisted.begin(), free_from, up);
    if (!shift_cost) {
        choices.closes_up = {};
    }
    return choices;
}

Hoists PortCall::always_up(std::uint32_t type) const {
    Hoists up = problem->hoistable;
    for (std::uint32_t leg = port; up != 0 && leg < problem->types[type].to; ++leg) {
        up &= choices.hoisted[leg];
    }
    return up;
}

Hoists PortCall::ever_up(std::uint32_t type) const {
    Hoists up = 0;
    for (std::uint32_t leg = port; leg < problem->types[type].to; ++leg) {
        up |= choices.hoisted[leg];
    }
    return up;
}

void Problem::price_decks() {
    // For each port, with the hoistable decks down and then up.
    std::vector<Stowage> empty;
    for (std::uint32_t port = 0; port < legs(); ++port) {
        for (const Hoists up : {Hoists{0}, hoistable}) {
            VoyageChoices choices;
            choices.hoisted.fill(up);
            empty.emplace_back(PortCall{this, port, possible(choices)});
        }
    }
    std::vector<double> demand(decks.size());
    premiums.assign(decks.size() * types.size(), infinity);
    for (std::uint32_t type = 0; type < types.size(); ++type) {
        std::vector<std::size_t> usable;
        double area = 0;
        for (std::uint32_t deck = 0; deck < decks.size(); ++deck) {
            if (std::ranges::any_of(
                    std::span(empty).subspan(2 * std::size_t{types[type].from}, 2),
                    [&](const Stowage& one) { return one.find(type, deck, {}).has_value(); })) {
                usable.push_back(deck);
                area += decks[deck].access(type, hoistable).area;
                premiums[deck * types.size() + type] = 0;
            }
        }
        traits[type].fits = !usable.empty();
        for (const std::size_t deck : usable) {
            demand[deck] += types[type].count * types[type].bay_area() *
                            decks[deck].access(type, hoistable).area / area / decks[deck].usable_area;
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
    booked_at.resize(legs());
    for (const VehicleType& type : types) {
        booked += type.count;
        booked_at[type.from] += type.count;
        forfeits += type.count * type.forfeit;
    }
    const double legs_left = legs() - first_port;
    const double worth_per_cost = 1 / (objective == Objective::revenue ? forfeits : deck_area * legs_left);
    lane_change_worth = lane_change_cost * worth_per_cost;
    shift_worth = shift_cost.value_or(0) * worth_per_cost;
    std::vector<Piece> lengths;
    std::vector<Piece> widths;
    double bay_area = 0;
    for (std::size_t k = 0; k < types.size(); ++k) {
        const VehicleType& type = types[k];
        const double share = type.count / static_cast<double>(booked);
        const double sailed = objective == Objective::carried
                                  ? 1
                                  : std::max(type.to, first_port) - std::max(type.from, first_port);
        const double cover = type.area() / deck_area * (sailed / legs_left);
        // Of two loads that earn the same, the fuller is better.
        const double worth = objective == Objective::revenue ? type.forfeit / forfeits + 1e-6 * cover : cover;
        traits[k].worth = worth + (type.priority ? 1 : 0);
        worth_per_area += share * worth;
        bay_area += share * type.bay_area();
        mean_length += share * type.bay_length;
        mean_mass += share * type.mass;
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

std::string Problem::why_no_place(const CarDeck& car_deck, std::size_t index) const {
    const VehicleType& type = types[index];
    const auto deck = static_cast<std::size_t>(&car_deck - decks.data());
    const auto holds = [&](const Box& room) {
        return room.length() >= type.bay_length - rounding && room.width() >= type.bay_width - rounding;
    };
    if (std::ranges::none_of(car_deck.access(index, hoistable).rooms, holds)) {
        return fmt::format("has no place so large and so high{}", type.zone ? " in its zone" : "");
    }
    if (!passage_in(deck, type.from).lets_through(index) || !passage_out(deck, type.to).lets_through(index)) {
        return "has an internal ramp that it cannot use";
    }
    return fmt::format("has no way from the ramp to a place for it{}{}",
                       type.needs.empty() ? "" : " near " + in_quotes(type.needs),
                       exits_[deck] ? ", and on to the exit" : "");
}

std::string Problem::why_not(std::size_t index) const {
    const VehicleType& type = types[index];
    std::string text;
    for (const CarDeck& car_deck : decks) {
        const ship::Deck& deck = ship.decks[car_deck.index];
        text += fmt::format(R"({}deck "{}" )", text.empty() ? "" : "; ", deck.name);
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
            default:
                text += why_no_place(car_deck, index);
        }
    }
    return text;
}

}  // namespace deckplan::ferry
