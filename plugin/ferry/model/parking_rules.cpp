#include "ferry/model/parking_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ferry/model/unloading.hpp"

namespace deckplan::ferry {
namespace {

const char* broken_rule_of_deck(const PortCall& call, const Stay& vehicle) {
    const Problem& problem = *call.problem;
    const VehicleType& type = problem.types[vehicle.type];
    const CarDeck& car_deck = problem.decks[vehicle.deck];
    const ship::Deck& deck = problem.ship.decks[car_deck.index];
    const Box box = vehicle.seen_by(problem, true);
    if (car_deck.exclusion(vehicle.type) != Exclusion::none) {
        return "may not use its deck";
    }
    if (vehicle.bay.length() < type.bay_length - 2 * rounding ||
        vehicle.bay.width() < type.bay_width - 2 * rounding || deck.usable.protrusion(box) > 0 ||
        !car_deck.bounds.grown(geometry::touch).contains(car_deck.to_frame(box))) {
        return "is off its deck, or where nothing may stand";
    }
    if (type.zone && problem.ship.zones[*type.zone].region.protrusion(box) > 0) {
        return "is out of its zone";
    }
    for (std::uint32_t leg = call.port; leg < type.to; ++leg) {
        const Hoists up = call.choices.hoisted[leg];
        if ((hoist_of(problem.ship, car_deck.index) & up) != 0) {
            return "is on a deck that is hoisted";
        }
        const auto raised = up != 0 ? problem.ship.ceilings_over(deck, decks_in(problem.ship, up))
                                    : std::vector<ship::Ceiling>();
        for (const ship::Ceiling& ceiling :
             ship::too_low(up != 0 ? raised : problem.ceilings[vehicle.deck], type.height)) {
            if (ceiling.region->intrusion(box) > 0) {
                return "lacks headroom";
            }
        }
    }
    return nullptr;
}

const char* broken_rule_of_pair(const Problem& problem, const Stay& vehicle, const Stay& other) {
    const bool shares_deck = other.deck == vehicle.deck;
    if (shares_deck && other.seen_by(problem, vehicle.was_parked)
                           .meets(vehicle.seen_by(problem, other.was_parked).grown(-geometry::touch))) {
        return "overlaps another";
    }
    const auto apart = problem.segregation_of(vehicle.type, vehicle.deck, other.type, other.deck);
    if (!apart && !problem.traits[vehicle.type].separate) {
        return nullptr;
    }
    const Box a = problem.types[vehicle.type].body_in(vehicle.bay);
    const Box b = problem.types[other.type].body_in(other.bay);
    if (shares_deck && gap(a, b) < problem.separation(vehicle.type, other.type) - geometry::touch) {
        return "is too near another";
    }
    if (apart && std::max(a.x0 - b.x1, b.x0 - a.x1) < apart->x - geometry::touch &&
        std::max(a.y0 - b.y1, b.y0 - a.y1) < apart->y - geometry::touch) {
        return "is too near other dangerous goods";
    }
    return nullptr;
}

}  // namespace

bool is_free_for(const Problem& problem, std::size_t facility, std::uint32_t type, std::uint32_t deck,
                 std::span<const Stay> others) {
    const Facility& one = problem.facilities[facility];
    return one.deck == problem.decks[deck].index && one.name == problem.types[type].needs &&
           static_cast<double>(
               std::ranges::count(others, static_cast<std::int32_t>(facility), &Stay::facility)) < one.serves;
}

std::int32_t facility_for(const Problem& problem, const Stay& vehicle, std::span<const Stay> others) {
    const VehicleType& type = problem.types[vehicle.type];
    std::int32_t nearest = -1;
    double least = infinity;
    for (std::size_t k = 0; !type.needs.empty() && k < problem.facilities.size(); ++k) {
        const double distance = problem.facilities[k].distance_to(type.body_in(vehicle.bay));
        if (distance < least && distance <= problem.facilities[k].reach + geometry::touch &&
            is_free_for(problem, k, vehicle.type, vehicle.deck, others)) {
            nearest = static_cast<std::int32_t>(k);
            least = distance;
        }
    }
    return nearest;
}

const char* broken_parking_rule(const PortCall& call, const Stay& vehicle, std::span<const Stay> others) {
    const Problem& problem = *call.problem;
    if (const char* rule = broken_rule_of_deck(call, vehicle)) {
        return rule;
    }
    for (const Stay& other : others) {
        if (const char* rule = broken_rule_of_pair(problem, vehicle, other)) {
            return rule;
        }
    }
    return problem.types[vehicle.type].needs.empty() || facility_for(problem, vehicle, others) >= 0
               ? nullptr
               : "is not near a free facility of the kind that it needs";
}

std::vector<Stay> parked_stays(const Problem& problem) {
    std::vector<Stay> stays;
    for (const auto& [standing, location] : problem.parked) {
        const VehicleType& type = problem.types[standing.type];
        const auto deck = problem.car_deck_of(standing.deck);
        if (!deck) {
            throw BadInput(location, fmt::format(R"(deck {} has no "ramp", so it takes no vehicles)",
                                                 in_quotes(problem.ship.decks[standing.deck].name)));
        }
        Stay stay{.vehicle = static_cast<std::uint32_t>(stays.size()),
                  .type = standing.type,
                  .deck = *deck,
                  .bay = Box::around(standing.centre, type.bay_length, type.bay_width),
                  .came_by = problem.way_in(*deck, type.from).end,
                  .was_parked = true};
        stay.facility = facility_for(problem, stay, stays);
        stays.push_back(stay);
    }
    return stays;
}

void check_parked(const Problem& problem) {
    const std::vector<Stay> parked = parked_stays(problem);
    const PortCall call{&problem, problem.first_port, problem.possible({})};
    std::vector<InputProblem> faults;
    const auto add = [&](const Stay& stay, const std::string& text) {
        faults.push_back({problem.parked[stay.vehicle].location,
                          fmt::format("the parked {} {}", in_quotes(problem.types[stay.type].kind), text)});
    };
    for (std::size_t k = 0; k < parked.size(); ++k) {
        if (const char* rule = broken_parking_rule(call, parked[k], std::span(parked).first(k))) {
            add(parked[k], rule);
        }
    }
    Stays stays;
    stays.add(call, faults.empty() ? std::span(parked) : std::span<const Stay>());
    for (std::uint32_t port = call.port + 1; port <= problem.legs() && faults.empty(); ++port) {
        for (const std::uint32_t index : blocked_in(problem, stays, port)) {
            add(stays.all()[index],
                problem.ports.empty()
                    ? "cannot get off"
                    : fmt::format(
                          "cannot get off at {}{}", in_quotes(problem.ports[port]),
                          problem.shift_cost ? "" : R"(; a "shift_cost" lets others be moved for it)"));
        }
        stays.remove_those_leaving_at(port);
    }
    if (!faults.empty()) {
        throw BadInput(std::move(faults));
    }
}

}  // namespace deckplan::ferry
