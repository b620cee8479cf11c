// A side file that the disk refuses stops nothing: the work is still in memory, and the disk may have room
// again by the end.
#pragma once

#include <atomic>
#include <string>

#include "deckplan/status.hpp"
#include "services.hpp"

namespace deckplan::runner {

/// Warns of the first refusal only. Safe on any thread.
class SideWrites {
  public:
    /// False if `write` has thrown Error.
    template <class Write>
    bool attempt(Services& services, const std::string& label, const Write& write) {
        try {
            write();
            return true;
        } catch (const Error& error) {
            if (!has_warned_.exchange(true)) {
                services.warn(label, std::string(error.what()) + "; the run goes on without it");
            }
            return false;
        }
    }

  private:
    std::atomic<bool> has_warned_ = false;
};

}  // namespace deckplan::runner
