#include "ferry/search/simulation.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "ferry/loading/confirm.hpp"
#include "ferry/loading/feeding.hpp"
#include "search/control/rounds.hpp"

namespace deckplan::ferry {
namespace {

constexpr std::size_t most_feed_states = 1'000'000;

/// False if the ship cannot finish it.
bool make_voyage(const Loader& loader, const Scenario& scenario, std::size_t row, Decoder& decoder,
                 Outcomes& outcomes) {
    decoder.begin(loader.choices);
    const Problem& problem = decoder.start().problem();
    Recorder recorder(decoder.start(), scenario, row, outcomes);
    Replay replay(problem, loader.choices);
    PortLog log;
    for (std::uint32_t port = problem.first_port; port < problem.legs(); ++port) {
        const Loading& loading = loader.load(decoder, scenario, row);
        recorder.add_queues(decoder.queues(), loading.state());
        const auto kept = confirm(loading, decoder.queues(), replay, log);
        if (!kept) {
            return false;
        }
        recorder.add_port(port, std::exchange(log, {}));
        if (problem.plans_unloading) {
            Stowage stowage = loading.stowage_after(*kept);
            if (!confirm_arrival(stowage, replay, log)) {
                return false;
            }
            if (port + 1 < problem.legs()) {
                decoder.begin(stowage);
            }
        }
    }
    recorder.add_port(problem.legs(), log);
    recorder.finish();
    return true;
}

}  // namespace

Outcomes simulate(const Problem& problem, std::span<const Scenario> scenarios, const Loader& loader,
                  const std::function<bool()>& cancelled, search::Pace* pace) {
    Outcomes outcomes;
    outcomes.resize(problem, scenarios.size(), !loader.packing.empty());
    std::vector<std::uint8_t> done(scenarios.size());
    const auto load = [&](const tbb::blocked_range<std::size_t>& rows) {
        Decoder decoder(problem);
        for (std::size_t row = rows.begin(); row < rows.end() && (row == 0 || !cancelled()); ++row) {
            outcomes.is_stuck[row] = make_voyage(loader, scenarios[row], row, decoder, outcomes) ? 0 : 1;
            if (!loader.packing.empty()) {
                outcomes.feedable[row] = static_cast<std::uint8_t>(
                    feed(decoder.queues(), loader.packing, most_feed_states).verdict);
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
    outcomes.resize(problem, static_cast<std::size_t>(std::ranges::find(done, 0) - done.begin()),
                    !loader.packing.empty());
    return outcomes;
}

}  // namespace deckplan::ferry
