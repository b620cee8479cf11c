#include "ferry/loading/rule.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ferry {
namespace {

/// In mean lengths: a place so much nearer than the farthest is not on offer yet.
constexpr double farthest_first = 0.75;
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

/// How much the bay adds to the square of the list, where the limit is 1.
double added_list(const Stowage& stowage, std::uint32_t type, const Box& bay) {
    const auto& table = stowage.problem().cargo_table;
    if (!table) {
        return 0;
    }
    const double moment = stowage.cargo().moment_y;
    const double before = table->share_of_list(moment);
    const double after = table->share_of_list(moment - stowage.problem().types[type].mass * bay.centre().y);
    return after * after - before * before;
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
    const double queue_share =
        static_cast<double>(queue.size() * state.lanes()) / static_cast<double>(problem.booked);
    return weights[cheapness] * (area - worth) - weights[smallness] * area +
           mean_area *
               (weights[sameness] * (same ? 1 : 0) - weights[narrowness] * traits.width / problem.mean_width -
                weights[short_queue] * queue_share - weights[patience] * (traits.urgent ? 1 : 0) -
                weights[calm_queue] * std::min(queue[0].urgent_left, 1U));
}

void Rule::add_offers(const Stowage& stowage, std::uint32_t deck) {
    const double slack = farthest_first * stowage.problem().mean_length;
    double farthest = infinity;
    offers_.clear();
    for (const std::uint32_t type : fronts_) {
        Wish wish;
        wish.within.x1 = farthest + slack + stowage.problem().traits[type].length;
        if (const auto port = stowage.find(type, deck, wish)) {
            farthest = std::min(farthest, port->x0);
            offers_.push_back({type, *port});
        }
    }
    std::erase_if(offers_, [&](const Offer& offer) { return offer.bay.x0 > farthest + slack; });
    for (std::size_t k = 0, count = offers_.size(); k < count; ++k) {
        const Offer port = offers_[k];
        const Wish wish{.within = {-infinity, port.bay.y0, port.bay.x1, infinity}, .side = Side::starboard};
        if (const auto bay = stowage.find(port.type, deck, wish); bay && bay->y0 > port.bay.y0 + rounding) {
            offers_.push_back({port.type, *bay});
        }
    }
}

void Rule::add_moves(const Boarding& state, const Weights& weights, std::uint32_t index) {
    const Problem& problem = state.problem();
    const Stowage& stowage = state.stowage();
    const CarDeck& deck = problem.decks[index];
    add_offers(stowage, index);
    if (offers_.empty()) {
        return;
    }
    const double farthest =
        std::ranges::min(offers_, {}, [](const Offer& offer) { return offer.bay.x0; }).bay.x0;
    const double before = outlook(problem, deck, stowage.skyline(index), weights);
    for (const auto& [type, bay] : offers_) {
        double cost = 0;
        raise(stowage.skyline(index), bay, deck.narrowest, after_,
              [&](const Box& lost) { cost += deck.usable_part(lost); });
        cost += outlook(problem, deck, after_, weights) - before +
                weights[nearness] * (bay.x0 - farthest) * problem.mean_width +
                weights[premium] * problem.premiums[index * problem.types.size() + type] * bay.area() +
                weights[list] * added_list(stowage, type, bay) * problem.mean_length * problem.mean_width;
        for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
            if (front_of_[lane] == type) {
                moves_.push_back({{lane, index, bay}, cost + lane_costs_[lane]});
            }
        }
    }
}

std::span<Move> Rule::moves(const Boarding& state, const Weights& weights) {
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
    moves_.clear();
    for (std::uint32_t deck = 0; deck < state.problem().decks.size(); ++deck) {
        add_moves(state, weights, deck);
    }
    return moves_;
}

std::span<Move> Rule::ranked_moves(const Boarding& state, const Weights& weights) {
    std::ranges::stable_sort(moves(state, weights), {}, &Move::cost);
    return moves_;
}

}  // namespace deckplan::ferry
