#include "stages/support/monitors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>

namespace deckplan::stages {
namespace {

using search::Record;

/// True from a moment after it has first found the call cancelled.
std::function<bool()> grace_of(const Call& call) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds grace(25);
    return [&call, grace, end = std::make_shared<std::atomic<Clock::time_point>>()] {
        if (!call.host.cancelled()) {
            return false;
        }
        Clock::time_point unset;
        end->compare_exchange_strong(unset, Clock::now() + grace);
        return Clock::now() >= end->load();
    };
}

/// The bytes of a state are trusted as indices, so they must be the very ones that this version wrote.
Tree seal_of(const std::vector<std::string>& loops) {
    constexpr std::size_t state_format = 3;
    std::size_t hash = std::hash<std::string_view>()(DECKPLAN_PRODUCT_VERSION) + state_format;
    for (const std::string& loop : loops) {
        hash = 31 * hash + std::hash<std::string>()(loop);
    }
    return hash;
}

search::Checkpoints checkpoints_for(const Call& call) {
    search::Checkpoints checkpoints;
    if (!call.resume.is_null()) {
        for (const Tree& loop : call.resume.children_of("loops")) {
            checkpoints.loops.push_back(loop.text());
        }
        if (const Tree* seal = call.resume.find("seal");
            seal == nullptr || *seal != seal_of(checkpoints.loops)) {
            throw BadInput(
                call.resume.location(),
                "the resume state is damaged, or from another version; run this stage again from its start");
        }
    }
    if (call.host.offers(DECKPLAN_SERVICE_CHECKPOINT)) {
        checkpoints.due = [&call] { return call.host.checkpoint_due(); };
        checkpoints.save = [&call](const std::vector<std::string>& loops) {
            Tree state = Tree::map({{"seal", seal_of(loops)}});
            Tree& list = state.set("loops", Tree::list());
            for (const std::string& loop : loops) {
                list.append(Tree::bytes(loop));
            }
            call.host.checkpoint(state);
        };
    }
    return checkpoints;
}

}  // namespace

search::Monitor monitor_for(const Call& call, bool has_front) {
    // Generations can be far more frequent than anyone can read of them.
    constexpr double least_interval = 0.05;  // s
    search::Monitor monitor{
        .cancelled = [&call] { return call.host.cancelled(); },
        .progress =
            [&call, has_front, next = 0.0](double fraction, const Record& record) mutable {
                if (record.effort.seconds < next && fraction < 1) {
                    return;
                }
                next = record.effort.seconds + least_interval;
                Tree report = Tree::map({{"fraction", fraction},
                                         {"generation", record.effort.generations},
                                         {"evaluations", record.effort.evaluations}});
                if (has_front) {
                    report.set("hypervolume", record.hypervolume);
                    report.set("feasible", record.feasible);
                }
                call.host.progress(report);
            }};
    monitor.out_of_grace = grace_of(call);
    monitor.checkpoints = checkpoints_for(call);
    return monitor;
}

geometry::Poll stop_if_cancelled(const Call& call) {
    return [is_over = grace_of(call)] {
        if (is_over()) {
            throw Cancelled();
        }
    };
}

}  // namespace deckplan::stages
