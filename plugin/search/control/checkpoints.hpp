// Saving a search's state between two rounds, and resuming from it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "search/control/transfer.hpp"

namespace deckplan::search {

/// A search of one loop uses `store` and `restore`. One of several loops in turn uses `Rounds`.
struct Checkpoints {
    std::function<bool()> due;
    std::function<void(const std::vector<std::string>&)> save;  // without it there are no checkpoints
    std::vector<std::string> loops;                             // what `save` was given, to resume from

    [[nodiscard]] bool is_due() const { return save && due(); }

    template <class State>
    void store(State& state) const {
        std::vector<std::string> only(1);
        Transfer::to(only[0])(state);
        save(only);
    }

    /// Leaves the state as it is unless the search resumes.
    template <class State>
    void restore(State& state) const {
        if (!loops.empty()) {
            Transfer::from(loops[0])(state);
        }
    }
};

}  // namespace deckplan::search
