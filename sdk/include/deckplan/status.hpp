// Between C++ exceptions and the statuses of the C ABI.
#pragma once

#include <stdexcept>
#include <string>

#include "deckplan/tree.h"

namespace deckplan {

/// A failure with the status that reports it.
class Error : public std::runtime_error {
  public:
    Error(deckplan_status status, const std::string& message)
        : std::runtime_error(message), status_(status) {}

    [[nodiscard]] deckplan_status status() const { return status_; }

  private:
    deckplan_status status_;
};

/// The status and message of the exception being handled. Call it only in a catch block.
deckplan_status current_failure(std::string& message) noexcept;

}  // namespace deckplan
