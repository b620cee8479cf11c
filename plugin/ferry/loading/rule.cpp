#include "ferry/loading/rule.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ferry {
namespace {

constexpr std::uint32_t nobody = ~0U;

/// The area that is likely to be lost because the skyline is as it is.
double outlook(const Problem& problem, const CarDeck& deck, const Skyline& skyline, const Weights& weights) {
    double sides = 0;
    double ends = 0;
    double steps = 0;
    for (std::size_t k = 0; k < skyline.size(); ++k) {
        const Stretch& stretch = skyline[k];
        const auto [port, starboard] = levels_beside(skyline, k);
        const double depth = std::min(port, starboard) - stretch.level;
        sides += problem.across(stretch.width()) * std::clamp(depth, 0.0, problem.mean_length);
        ends += problem.along(deck.bounds.x1 - stretch.level) * stretch.width();
        steps += k > 0 ? std::min(std::abs(port - stretch.level), problem.longest) : 0;
    }
    return weights[side_rest] * sides + weights[end_rest] * ends +
           problem.mean_width * (weights[roughness] * steps + weights[corners] * problem.mean_length *
                                                                  static_cast<double>(skyline.size()));
}

/// How much the bay adds to the square of the list on the legs that it sails, where the limit is 1.
double added_list(const Stowage& stowage, std::uint32_t index, const Box& bay) {
    const auto& table = stowage.problem().cargo_table;
    const VehicleType& type = stowage.problem().types[index];
    double added = 0;
    for (std::uint32_t leg = stowage.port(); table && leg < type.to; ++leg) {
        const double moment = stowage.cargo(leg).moment_y;
        const double before = table->share_of_list(moment);
        const double after = table->share_of_list(moment - type.mass * bay.centre().y);
        added += after * after - before * before;
    }
    return added;
}

/// The terms on where the mass goes. A vehicle of the mean density costs nothing anywhere.
double cost_of_mass(const Stowage& stowage, const Offer& offer, const Weights& weights) {
    const Problem& problem = stowage.problem();
    const ship::Ship& ship = problem.ship;
    if (weights[heaviness] == 0 || !ship.hull || problem.mean_mass == 0) {
        return 0;
    }
    const CarDeck& deck = stowage.deck(offer.deck);
    const double excess =
        problem.types[offer.type].mass / problem.mean_mass * problem.mean_length * problem.mean_width -
        offer.bay.area();
    const double along =
        2 * (deck.to_ship(offer.bay).centre().x - ship.aft_perpendicular) / ship.length() - 1;
    return excess *
           (weights[heaviness] + weights[amidships] * (1 - 2 * std::abs(along)) + weights[forward] * along +
            weights[height] * (ship.decks[deck.index].z / ship.depth - 1));
}

}  // namespace

double Rule::lane_cost(const Boarding& state, const Weights& weights, std::uint32_t lane) const {
    const Problem& problem = state.problem();
    const auto queue = state.queue(lane);
    const Traits& traits = problem.traits[queue[0].type];
    const double area = traits.length * traits.width;
    const double mean_area = problem.mean_length * problem.mean_width;
    const double worth =
        (traits.worth - (problem.types[queue[0].type].priority ? 1 : 0)) / problem.worth_per_area;
    const bool same = queue.size() < 2 ||
                      std::ranges::count(front_of_, queue[1].type) > (queue[1].type == queue[0].type ? 1 : 0);
    const double queue_share = static_cast<double>(queue.size() * state.lanes()) /
                               static_cast<double>(problem.booked_at[state.stowage().port()]);
    const double of_voyage = weights[short_trip] * area * (problem.legs() - problem.types[queue[0].type].to) +
                             weights[lane_change] * state.cost_of_calling(lane) / problem.worth_per_area;
    return of_voyage + weights[cheapness] * (area - worth) - weights[smallness] * area +
           mean_area *
               (weights[sameness] * (same ? 1 : 0) - weights[narrowness] * traits.width / problem.mean_width -
                weights[short_queue] * queue_share - weights[patience] * (traits.urgent ? 1 : 0) -
                weights[calm_queue] * std::min(queue[0].urgent_left, 1U));
}

void Rule::add_moves(const Boarding& state, const Weights& weights, std::span<const Offer> offers,
                     std::uint32_t index) {
    const Problem& problem = state.problem();
    const Stowage& stowage = state.stowage();
    const CarDeck& deck = stowage.deck(index);
    double farthest = infinity;
    for (const Offer& offer : offers) {
        farthest = offer.deck == index ? std::min(farthest, offer.bay.x0) : farthest;
    }
    if (farthest == infinity) {
        return;
    }
    const double before = outlook(problem, deck, stowage.skyline(index), weights);
    for (const Offer& offer : offers) {
        const auto& [type, its_deck, bay, block, is_in_pocket] = offer;
        if (its_deck != index) {
            continue;
        }
        const double shifts =
            problem.shift_worth > 0 ? problem.shift_worth * stowage.shifts_for(type, index, bay) : 0;
        if (shifts > 0 && shifts >= problem.traits[type].worth) {
            continue;
        }
        double cost = is_in_pocket ? -bay.area() / 2 : 0;
        raise(stowage.skyline(index), bay, deck.narrowest, after_,
              [&](const Box& lost) { cost += deck.usable_part(lost); });
        cost += outlook(problem, deck, after_, weights) - before +
                weights[nearness] * (bay.x0 - farthest) * problem.mean_width +
                weights[premium] * problem.premiums[index * problem.types.size() + type] * bay.area() +
                weights[list] * added_list(stowage, type, bay) * problem.mean_length * problem.mean_width;
        cost += weights[shifting] * shifts / problem.worth_per_area + cost_of_mass(stowage, offer, weights);
        for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
            if (front_of_[lane] == type) {
                moves_.push_back({{lane, index, bay, block}, cost + lane_costs_[lane]});
            }
        }
    }
}

void Rule::look_at_fronts(const Boarding& state, const Weights& weights) {
    fronts_.clear();
    front_of_.assign(state.lanes(), nobody);
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        if (const auto queue = state.queue(lane); !queue.empty()) {
            front_of_[lane] = queue[0].type;
            if (std::ranges::count(fronts_, queue[0].type) == 0) {
                fronts_.push_back(queue[0].type);
            }
        }
    }
    lane_costs_.resize(state.lanes());
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        lane_costs_[lane] = front_of_[lane] != nobody ? lane_cost(state, weights, lane) : 0;
    }
}

bool Rule::drop_refused(const Boarding& state) {
    while (!moves_.empty() && state.may_refuse()) {
        const Step cheapest = std::ranges::min_element(moves_, {}, &Move::cost)->step;
        if (state.admits(cheapest)) {
            break;
        }
        std::erase_if(moves_, [&](const Move& move) {
            return front_of_[move.step.lane] == front_of_[cheapest.lane] && move.step.deck == cheapest.deck &&
                   move.step.bay == cheapest.bay;
        });
    }
    return !moves_.empty();
}

std::span<Move> Rule::moves(const Boarding& state, const Weights& weights) {
    look_at_fronts(state, weights);
    std::optional<std::uint32_t> running;
    if (state.problem().lane_change_cost * state.stowage().call().choices.lane_change_factor > 0 &&
        state.last_lane() != no_lane) {
        running = front_of_[static_cast<std::size_t>(state.last_lane())];
    }
    moves_.clear();
    // If the farthest places are all refused, the ship's limits choose among the nearer ones.
    bool was_refused = false;
    for (const Heed heed : {Heed::cargo_table, Heed::all_limits}) {
        offers_.begin(state, fronts_, running, heed);
        for (auto offers = offers_.next_round(); !offers.empty(); offers = offers_.next_round()) {
            for (std::uint32_t deck = 0; deck < state.problem().decks.size(); ++deck) {
                add_moves(state, weights, offers, deck);
            }
            was_refused |= !moves_.empty();
            if (drop_refused(state) || state.has_given_up()) {
                return moves_;
            }
        }
        if (!was_refused) {
            break;
        }
    }
    return moves_;
}

std::span<Move> Rule::ranked_moves(const Boarding& state, const Weights& weights) {
    std::ranges::stable_sort(moves(state, weights), {}, &Move::cost);
    return moves_;
}

}  // namespace deckplan::ferry
