#include "ferry/yard/yard.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ferry {
namespace {

constexpr double tie_weight = 0.1;
constexpr double other_port = 2;  // the mismatch of a lane that is for another

double mismatch(const Problem& problem, const LaneRule& rule, std::uint32_t type) {
    switch (rule.kind) {
        case LaneRule::Kind::width:
            return std::abs(rule.target - problem.types[type].width) / problem.widest;
        case LaneRule::Kind::length:
            return std::abs(rule.target - problem.types[type].length) / problem.longest;
        default:
            // Those with priority may share a lane, where no other can hold them up.
            return problem.traits[rule.type].first_namesake == problem.traits[type].first_namesake ||
                           (problem.types[rule.type].priority && problem.types[type].priority)
                       ? 0
                       : 1;
    }
}

}  // namespace

double Queues::cost(const Problem& problem, const Policy& policy, std::uint32_t type,
                    std::size_t lane) const {
    const Tally& tally = tallies_[lane];
    if (!policy.directions.empty()) {
        const Directions& directions = policy.directions[type];
        const int choice = std::ranges::count(directions.lanes, lane) > 0      ? 0
                           : std::ranges::count(directions.overflow, lane) > 0 ? 1
                                                                               : 2;
        return choice + tally.length / (1 + tally.length);
    }
    if (policy.lanes.empty()) {
        return tally.length;
    }
    const double fill = tally.length / mean_queue_;
    const std::uint32_t alike = counts_[type * lanes.size() + lane];
    double tie = fill;
    if (policy.tie_break == TieBreak::same_type) {
        tie = lanes[lane].empty() ? 0 : 1 - alike / static_cast<double>(lanes[lane].size());
    } else if (policy.tie_break == TieBreak::fewest_types) {
        tie = 1 - 1.0 / (tally.types + (alike == 0 ? 1 : 0));
    }
    const LaneRule& rule = policy.lanes[lane];
    return mismatch(problem, rule, type) + tie_weight * tie + policy.balance * fill +
           (rule.to != 0 && rule.to != problem.types[type].to ? other_port : 0);
}

std::int32_t Queues::choose(const Problem& problem, const Policy& policy, std::uint32_t type) const {
    const VehicleType& vehicle = problem.types[type];
    std::int32_t best = no_lane;
    double least = infinity;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        if (vehicle.width <= problem.yard[lane].width + rounding &&
            tallies_[lane].length + vehicle.length <= problem.yard[lane].length + rounding) {
            if (const double its = cost(problem, policy, type, lane); its < least) {
                least = its;
                best = static_cast<std::int32_t>(lane);
            }
        }
    }
    return best;
}

void Queues::form(const Problem& problem, const Policy& policy, const Scenario& scenario,
                  std::uint32_t port) {
    lanes.resize(problem.yard.size());
    for (auto& lane : lanes) {
        lane.clear();
    }
    tallies_.assign(lanes.size(), {});
    counts_.assign(problem.types.size() * lanes.size(), 0);
    mean_queue_ = problem.mean_length * static_cast<double>(problem.booked_at[port]) /
                  static_cast<double>(lanes.size());
    lane_of.assign(scenario.types.size(), not_come);

    for (auto arrival = static_cast<std::uint32_t>(problem.parked.size()); arrival < scenario.came;
         ++arrival) {
        const std::uint32_t type = scenario.types[arrival];
        if (problem.types[type].from != port) {
            continue;
        }
        // One that can never board is sent away: at the gate, or from the front of the lane that it stands
        // in.
        lane_of[arrival] = !problem.traits[type].fits         ? no_lane
                           : arrival >= scenario.lanes.size() ? choose(problem, policy, type)
                                                              : scenario.lanes[arrival];
        if (lane_of[arrival] >= 0) {
            const auto lane = static_cast<std::size_t>(lane_of[arrival]);
            lanes[lane].push_back({type, arrival, 0});
            tallies_[lane].length += problem.types[type].length + problem.yard_gap;
            tallies_[lane].types += counts_[type * lanes.size() + lane]++ == 0 ? 1 : 0;
        }
    }
    for (auto& lane : lanes) {
        std::uint32_t urgent = 0;
        for (std::size_t k = lane.size(); k-- > 0;) {
            lane[k].urgent_left = urgent += problem.traits[lane[k].type].urgent ? 1 : 0;
        }
    }
}

}  // namespace deckplan::ferry
