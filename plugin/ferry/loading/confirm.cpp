#include "ferry/loading/confirm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace deckplan::ferry {
namespace {

struct Occupied {
    std::vector<Box> bays;  // in the deck's frame
    std::vector<std::uint32_t> types;
    double tail = -infinity;
};

/// The rule that the vehicle breaks in this bay; null if none.
const char* broken_rule(const Problem& problem, std::uint32_t index, const Step& step,
                        const Occupied& occupied) {
    const VehicleType& type = problem.types[index];
    const CarDeck& car_deck = problem.decks[step.deck];
    const Box bay = car_deck.to_ship(step.bay);
    if (car_deck.exclusion(index) != Exclusion::none) {
        return "may not use its deck";
    }
    if (bay.length() < type.bay_length - 2 * rounding || bay.width() < type.bay_width - 2 * rounding ||
        problem.ship.decks[car_deck.index].usable.protrusion(bay) > 0) {
        return "is off its deck";
    }
    if (type.zone && problem.ship.zones[*type.zone].region.protrusion(bay) > 0) {
        return "is out of its zone";
    }
    for (const ship::Ceiling& ceiling : ship::too_low(problem.ceilings[step.deck], type.height)) {
        if (ceiling.region->intrusion(bay) > 0) {
            return "lacks headroom";
        }
    }
    const Box core = step.bay.grown(-geometry::touch);
    if (std::ranges::any_of(occupied.bays, [&](const Box& other) { return other.meets(core); })) {
        return "overlaps another";
    }
    const auto body = [&](const Box& around, std::uint32_t of) {
        return Box::around(around.centre(), problem.types[of].length, problem.types[of].width);
    };
    for (std::size_t k = 0; problem.traits[index].separate && k < occupied.bays.size(); ++k) {
        if (gap(body(step.bay, index), body(occupied.bays[k], occupied.types[k])) <
            problem.separation(index, occupied.types[k]) - geometry::touch) {
            return "is too near another";
        }
    }
    return car_deck.approach(index).reaches(step.bay, occupied.tail, occupied.bays)
               ? nullptr
               : "cannot reach its place";
}

/// A number of the first `weights` with which the ship may sail: all, if it can. The empty ship may.
std::size_t sailable_count(const Problem& problem, std::span<const ship::Weight> weights,
                           std::span<const ship::Obstacle> obstacles) {
    std::size_t good = 0;
    std::size_t bad = weights.size() + 1;
    for (std::size_t count = weights.size(); good + 1 < bad; count = (good + bad) / 2) {
        (fault_on_departure(problem, weights.first(count), obstacles.first(count)).empty() ? good : bad) =
            count;
    }
    return good;
}

}  // namespace

std::vector<Boarded> confirm(const Problem& problem, const Queues& queues, std::span<const Step> steps) {
    std::vector<Occupied> decks(problem.decks.size());
    for (Occupied& occupied : decks) {
        occupied.bays.reserve(steps.size());
        occupied.types.reserve(steps.size());
    }
    std::vector<std::size_t> gone(queues.lanes.size());
    std::vector<Boarded> boarded;
    boarded.reserve(steps.size());
    std::vector<ship::Weight> weights;
    std::vector<ship::Obstacle> obstacles;
    ship::MassProperties cargo;
    for (const Step& step : steps) {
        const Waiting& front = queues.lanes[step.lane].at(gone[step.lane]++);
        Occupied& occupied = decks[step.deck];
        if (const char* rule = broken_rule(problem, front.type, step, occupied)) {
            throw std::logic_error(
                fmt::format(R"(a loading was made in which "{}" {}; this is a fault in deckplan)",
                            problem.types[front.type].name, rule));
        }
        occupied.bays.push_back(step.bay);
        occupied.types.push_back(front.type);
        occupied.tail = std::max(occupied.tail, step.bay.x1);

        const ship::Weight weight = weight_of(problem, front.type, step.deck, step.bay);
        Floating floating;
        if (problem.ship.hull) {
            cargo.add(weight.mass, weight.lcg, weight.tcg, weight.vcg);
            floating = float_with(problem, cargo);
            if (!floating.within_limits) {
                break;
            }
            weights.push_back(weight);
            const VehicleType& type = problem.types[front.type];
            const double z = weight.vcg - type.vcg;
            obstacles.push_back(
                {{weight.x_aft, z, weight.x_fwd, z + (type.height > 0 ? type.height : 2 * type.vcg)},
                 type.area()});
        }
        boarded.push_back(
            {front.arrival, problem.decks[step.deck].index, {weight.lcg, weight.tcg}, floating});
    }
    if (problem.ship.hull) {
        boarded.resize(sailable_count(problem, weights, obstacles));
    }
    return boarded;
}

}  // namespace deckplan::ferry
