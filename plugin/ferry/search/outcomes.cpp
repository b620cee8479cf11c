#include "ferry/search/outcomes.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <limits>

#include "ferry/loading/confirm.hpp"
#include "search/control/rounds.hpp"

namespace deckplan::ferry {
namespace {

constexpr std::size_t most_feed_states = 1'000'000;

void resize(Outcomes& outcomes, std::size_t scenarios, bool floats, bool has_packing) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    const std::size_t size = scenarios * outcomes.vehicles;
    outcomes.scenarios = scenarios;
    for (auto* array : {&outcomes.type, &outcomes.lane, &outcomes.order, &outcomes.deck}) {
        array->resize(size, -1);
    }
    outcomes.fate.resize(size);
    outcomes.x.resize(size, none);
    outcomes.y.resize(size, none);
    for (auto* array : {&outcomes.heel, &outcomes.trim, &outcomes.gm}) {
        array->resize(floats ? size : 0, none);
    }
    outcomes.utilisation.resize(scenarios);
    outcomes.revenue.resize(scenarios);
    outcomes.feedable.resize(has_packing ? scenarios : 0);
}

/// Whether the vehicle has a place but for the ship's limits.
bool is_held_by_limits(const Stowage& stowage, std::uint32_t type) {
    bool has_place = false;
    for (std::uint32_t deck = 0; stowage.problem().cargo_table && deck < stowage.problem().decks.size();
         ++deck) {
        if (stowage.find(type, deck, {})) {
            return false;
        }
        has_place = has_place || stowage.find(type, deck, {.heeds_ship = false});
    }
    return has_place;
}

/// The fate of each vehicle if it is not loaded.
void explain(const Queues& queues, const Boarding& state, const Scenario& scenario,
             std::span<std::uint8_t> fates) {
    const auto set = [&](std::size_t arrival, Fate fate) {
        fates[arrival] = static_cast<std::uint8_t>(fate);
    };
    for (std::size_t k = 0; k < fates.size(); ++k) {
        // One that has left its lane had a place, so only the ship's limits can keep it ashore.
        set(k, k >= scenario.came      ? Fate::no_show
               : queues.lane_of[k] < 0 ? Fate::turned_away
                                       : Fate::ship_limits);
    }
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        const auto queue = state.queue(lane);
        for (const Waiting& waiting : queue) {
            set(waiting.arrival, Fate::stuck);
        }
        if (!queue.empty()) {
            set(queue[0].arrival,
                is_held_by_limits(state.stowage(), queue[0].type) ? Fate::ship_limits : Fate::no_room);
        }
    }
    for (std::size_t k = 0; k < scenario.came; ++k) {
        if (!state.problem().traits[scenario.types[k]].fits) {
            set(k, Fate::never_fits);
        }
    }
}

void record(const Queues& queues, const Loading& loading, const Scenario& scenario, std::size_t row,
            Outcomes& outcomes) {
    const Problem& problem = loading.state().problem();
    const std::size_t first = row * outcomes.vehicles;
    explain(queues, loading.state(), scenario, std::span(outcomes.fate).subspan(first, outcomes.vehicles));
    std::int32_t turn = 0;
    for (const Boarded& vehicle : confirm(problem, queues, loading.sailable())) {
        const std::size_t at = first + vehicle.arrival;
        outcomes.fate[at] = static_cast<std::uint8_t>(Fate::loaded);
        outcomes.order[at] = turn++;
        outcomes.deck[at] = static_cast<std::int32_t>(vehicle.deck);
        outcomes.x[at] = vehicle.centre.x;
        outcomes.y[at] = vehicle.centre.y;
        if (problem.ship.hull) {
            outcomes.heel[at] = vehicle.floating.heel;
            outcomes.trim[at] = vehicle.floating.trim;
            outcomes.gm[at] = vehicle.floating.gm;
        }
    }
    double area = 0;
    double revenue = 0;
    for (std::size_t k = 0; k < outcomes.vehicles; ++k) {
        const VehicleType& type = problem.types[scenario.types[k]];
        const bool loaded = outcomes.order[first + k] >= 0;
        outcomes.type[first + k] = static_cast<std::int32_t>(scenario.types[k]);
        outcomes.lane[first + k] = queues.lane_of[k];
        area += loaded ? type.area() : 0;
        revenue += type.fare - (loaded || k >= scenario.came ? 0 : type.forfeit);
    }
    outcomes.utilisation[row] = area / problem.deck_area;
    outcomes.revenue[row] = revenue;
}

}  // namespace

Outcomes simulate(const Problem& problem, std::span<const Scenario> scenarios, const Loader& loader,
                  std::span<const Strip> packing, const std::function<bool()>& cancelled,
                  search::Pace* pace) {
    Outcomes outcomes{.vehicles = problem.booked};
    resize(outcomes, scenarios.size(), problem.ship.hull != nullptr, !packing.empty());
    std::vector<std::uint8_t> done(scenarios.size());
    const auto load = [&](const tbb::blocked_range<std::size_t>& rows) {
        Decoder decoder(problem);
        for (std::size_t row = rows.begin(); row < rows.end() && (row == 0 || !cancelled()); ++row) {
            const Loading& loading = loader(decoder, scenarios[row], row);
            record(decoder.queues(), loading, scenarios[row], row, outcomes);
            if (!packing.empty()) {
                outcomes.feedable[row] =
                    static_cast<std::uint8_t>(feed(decoder.queues(), packing, most_feed_states).verdict);
            }
            done[row] = 1;
        }
    };
    std::size_t first = 0;
    std::optional<search::Rounds> rounds;
    std::size_t batch = scenarios.size();
    if (pace != nullptr) {
        rounds.emplace(*pace, [&](search::Transfer& io) { io(first, done, outcomes); });
        batch = 8 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
    }
    const auto goes_on = [&] { return first < scenarios.size() && (first == 0 || !cancelled()); };
    for (; rounds ? rounds->go_on(goes_on()) : goes_on(); first += batch) {
        tbb::parallel_for(tbb::blocked_range<std::size_t>(first, std::min(first + batch, scenarios.size())),
                          load);
    }
    resize(outcomes, static_cast<std::size_t>(std::ranges::find(done, 0) - done.begin()),
           problem.ship.hull != nullptr, !packing.empty());
    return outcomes;
}

}  // namespace deckplan::ferry
