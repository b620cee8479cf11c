#include "search/control/rounds.hpp"

#include <algorithm>

namespace deckplan::search {

Rounds::Rounds(Pace& pace, std::function<void(Transfer&)> state)
    : pace_(pace), state_(std::move(state)), index_(pace.loops_begun_++) {
    const std::vector<std::string>& loops = pace_.monitor_.checkpoints.loops;
    if (index_ < loops.size()) {
        Transfer io = Transfer::from(loops[index_]);
        io(pace_.effort_, pace_.from_, pace_.until_, pace_.history_);
        state_(io);
        const std::chrono::duration<double> earlier(pace_.effort_.seconds);
        pace_.start_ = Pace::Clock::now() - std::chrono::duration_cast<Pace::Clock::duration>(earlier);
    }
}

bool Rounds::go_on(bool more) {
    Checkpoints& checkpoints = pace_.monitor_.checkpoints;
    // A round that was cancelled is not the one that an unbroken search would have played.
    if (!checkpoints.save || pace_.monitor_.cancelled() || (more && !checkpoints.due())) {
        return more;
    }
    checkpoints.loops.resize(std::max(checkpoints.loops.size(), index_ + 1));
    checkpoints.loops[index_].clear();
    Transfer io = Transfer::to(checkpoints.loops[index_]);
    Effort effort = pace_.now();
    io(effort, pace_.from_, pace_.until_, pace_.history_);
    state_(io);
    if (more) {
        checkpoints.save(checkpoints.loops);
    }
    return more;
}

}  // namespace deckplan::search
