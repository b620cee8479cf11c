#include "ferry/loading/confirm.hpp"

#include <utility>

namespace deckplan::ferry {
namespace {

std::vector<VehicleMove> moves_of(const Loading& loading, const Queues& queues) {
    std::vector<VehicleMove> moves;
    moves.reserve(loading.sailable().size());
    std::vector<std::size_t> gone(queues.lanes.size());
    for (const Step& step : loading.sailable()) {
        const Waiting& front = queues.lanes[step.lane].at(gone[step.lane]++);
        moves.push_back({loading.start().stay_of(front.arrival, front.type, step.deck, step.bay)});
    }
    return moves;
}

bool finishes_without_others(Stowage stowage, Replay replay) {
    for (PortLog unused; stowage.port() < stowage.problem().legs();) {
        if (!confirm_arrival(stowage, replay, unused) ||
            (stowage.port() < stowage.problem().legs() && !replay.departs(nullptr))) {
            return false;
        }
    }
    return true;
}

}  // namespace

bool confirm_arrival(Stowage& stowage, Replay& replay, PortLog& log) {
    std::vector<VehicleMove> moves;
    replay.go_to_next_port();
    return stowage.sail_on(&moves) && replay.make(moves, log) == moves.size();
}

std::optional<std::size_t> confirm(const Loading& loading, const Queues& queues, Replay& replay,
                                   PortLog& log) {
    const Problem& problem = loading.start().problem();
    const auto moves = moves_of(loading, queues);
    const Replay arrived = replay;
    const PortLog so_far = log;
    std::size_t made = replay.make(moves, log);
    bool is_at_made = made == moves.size();
    const auto holds = [&](std::size_t count) {
        if (!std::exchange(is_at_made, false) || count != made) {
            replay = arrived;
            log = so_far;
            if (replay.make(std::span(moves).first(count), log) < count) {
                return false;
            }
        }
        return replay.departs(&log) &&
               (!problem.plans_unloading || !loading.state().stowage().may_be_unable_to_finish() ||
                finishes_without_others(loading.stowage_after(count), replay));
    };
    if (holds(made)) {
        return made;
    }
    // With nobody new on board the ship can leave, unless vehicles were parked before the plan starts.
    std::size_t good = 0;
    for (std::size_t bad = made; good + 1 < bad;) {
        const std::size_t middle = (good + bad) / 2;
        (holds(middle) ? good : bad) = middle;
    }
    if (holds(good)) {
        return good;
    }
    while (made-- > 0) {
        if (holds(made)) {
            return made;
        }
    }
    return std::nullopt;
}

}  // namespace deckplan::ferry
