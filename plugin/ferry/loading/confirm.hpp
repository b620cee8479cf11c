// The last word on the loading in a port.
#pragma once

#include <optional>

#include "ferry/loading/boarding.hpp"
#include "ferry/loading/replay.hpp"

namespace deckplan::ferry {

/// Makes the loading's sailable steps in the replay and the log. They are cut short where the ship would
/// break a limit: in port, on departure, or later on if nobody else boards. Returns how many are kept; none
/// if the ship cannot leave with any number of them. Throws as `Replay::make` does.
std::optional<std::size_t> confirm(const Loading& loading, const Queues& queues, Replay& replay,
                                   PortLog& log);

/// Takes the stowage and the replay to the next port, and unloads there. False if that breaks a limit.
bool confirm_arrival(Stowage& stowage, Replay& replay, PortLog& log);

}  // namespace deckplan::ferry
