#include "ferry/yard/arrivals.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace deckplan::ferry {
namespace {

/// s before departure.
double draw_lead(const Arrival& arrival, search::Random& random) {
    switch (arrival.shape) {
        case Arrival::Shape::uniform:
            return arrival.mean + arrival.spread * std::numbers::sqrt3 * random.uniform(-1, 1);
        case Arrival::Shape::normal:
            return arrival.mean + arrival.spread * random.normal();
        default:
            const double variance = std::log1p(std::pow(arrival.spread / arrival.mean, 2));
            return arrival.mean * std::exp(std::sqrt(variance) * random.normal() - variance / 2);
    }
}

Scenario draw_scenario(const Sailing& sailing, search::Random random) {
    std::vector<std::tuple<double, std::uint64_t, std::uint32_t>> times;  // with a lot, for a tie
    Scenario scenario = sailing.has_given_queues() ? sailing.known.value_or(Scenario{}) : Scenario{};
    std::vector<std::uint32_t> parked(sailing.types.size());
    for (const Parked& vehicle : sailing.parked) {
        ++parked[vehicle.standing.type];
        if (!sailing.has_given_queues()) {
            scenario.types.push_back(vehicle.standing.type);
            scenario.lanes.push_back(on_board);
            ++scenario.came;
        }
    }
    const auto known = static_cast<std::ptrdiff_t>(scenario.came);
    for (std::uint32_t k = 0; k < sailing.types.size(); ++k) {
        const VehicleType& type = sailing.types[k];
        for (std::uint32_t copy = parked[k]; copy < type.count && !sailing.has_given_queues(type.from);
             ++copy) {
            const double time = -draw_lead(type.arrival, random);
            const bool comes = !random.chance(type.no_show);
            times.emplace_back(comes ? time : infinity, random.bits(), k);
            scenario.came += comes ? 1 : 0;
        }
    }
    std::ranges::sort(times);
    std::vector<std::uint32_t> drawn(times.size());
    std::ranges::transform(times, drawn.begin(), [](const auto& time) { return std::get<2>(time); });
    scenario.types.insert(scenario.types.begin() + known, drawn.begin(), drawn.end());
    return scenario;
}

}  // namespace

std::vector<Scenario> draw_scenarios(const Sailing& sailing, std::size_t count,
                                     const search::Random& random) {
    std::vector<Scenario> scenarios(count);
    tbb::parallel_for(std::size_t{0}, count,
                      [&](std::size_t k) { scenarios[k] = draw_scenario(sailing, random.branch(k)); });
    return scenarios;
}

Scenario as_known_at(const Sailing& sailing, const Scenario& real, std::uint32_t port,
                     const search::Random& random) {
    const Scenario guess = draw_scenario(sailing, random);
    Scenario known{.lanes = real.lanes};
    for (const Scenario* scenario : {&real, &guess}) {
        for (std::size_t k = 0; k < scenario->came; ++k) {
            if ((sailing.types[scenario->types[k]].from > port) == (scenario == &guess)) {
                known.types.push_back(scenario->types[k]);
            }
        }
    }
    known.came = known.types.size();
    return known;
}

}  // namespace deckplan::ferry
