#pragma once

#include "deckplan/deckplan.h"

namespace deckplan::cli {

/// While it lives, SIGINT and SIGTERM cancel the job. If the job has not stopped a few seconds later,
/// another of them ends the process at once.
class CancelOnSignal {
  public:
    explicit CancelOnSignal(deckplan_job* job);
    CancelOnSignal(const CancelOnSignal&) = delete;
    CancelOnSignal& operator=(const CancelOnSignal&) = delete;
    ~CancelOnSignal();
};

}  // namespace deckplan::cli
