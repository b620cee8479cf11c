// Checkpoints for a search that is one loop of rounds, or several in turn.
#pragma once

#include <functional>

#include "search/control/pace.hpp"
#include "search/control/transfer.hpp"

namespace deckplan::search {

/// A checkpoint holds the last state of each loop that has ended, and the present state of the one that is
/// running. A resumed search takes the same way through its code: each loop is given its state, and so
/// ends at once or goes on.
class Rounds {
  public:
    /// `state` lists all that one round hands to the next. It is restored here, with the pace, if the
    /// checkpoint that is resumed from had come this far.
    Rounds(Pace& pace, std::function<void(Transfer&)> state);

    /// Asked between rounds, with whether there is to be another. Returns that.
    bool go_on(bool more);

  private:
    Pace& pace_;
    std::function<void(Transfer&)> state_;
    std::size_t index_;
};

}  // namespace deckplan::search
