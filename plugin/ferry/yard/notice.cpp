#include "ferry/yard/notice.hpp"

#include <algorithm>

namespace deckplan::ferry {

Policy as_directions(const Problem& problem, const Policy& policy, std::span<const Scenario> scenarios,
                     std::uint32_t port) {
    // Shares of the type's busiest lane, and of all its vehicles.
    constexpr double usual = 0.3;
    constexpr double noticeable = 0.02;
    const std::size_t lanes = problem.yard.size();
    // A lane counts for less where the type comes to it late, as that is when its own lanes are full.
    std::vector<double> early(problem.types.size() * lanes);
    std::vector<double> all(early.size());
    // Namesakes are counted together, under the first of them, as the gate cannot tell them apart.
    const auto first_of = [&](std::size_t type) -> std::size_t {
        return problem.traits[type].first_namesake;
    };
    std::vector<double> booked(problem.types.size());
    for (std::size_t type = 0; type < problem.types.size(); ++type) {
        booked[first_of(type)] += problem.types[type].count;
    }
    Queues queues;
    for (const Scenario& scenario : scenarios) {
        queues.form(problem, policy, scenario, port);
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            for (const Waiting& vehicle : queues.lanes[lane]) {
                early[first_of(vehicle.type) * lanes + lane] +=
                    1 - vehicle.arrival / static_cast<double>(scenario.came);
                ++all[first_of(vehicle.type) * lanes + lane];
            }
        }
    }
    Policy simple{.directions = std::vector<Directions>(problem.types.size())};
    for (std::size_t type = 0; type < problem.types.size(); ++type) {
        const auto own = std::span(early).subspan(first_of(type) * lanes, lanes);
        const double busiest = std::ranges::max(own);
        const double came = static_cast<double>(scenarios.size()) * booked[first_of(type)];
        for (std::uint32_t lane = 0; lane < lanes && busiest > 0 && problem.traits[type].fits; ++lane) {
            if (own[lane] >= usual * busiest) {
                simple.directions[type].lanes.push_back(lane);
            } else if (all[first_of(type) * lanes + lane] >= noticeable * came) {
                simple.directions[type].overflow.push_back(lane);
            }
        }
    }
    return simple;
}

}  // namespace deckplan::ferry
