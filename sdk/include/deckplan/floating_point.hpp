#pragma once

#include <cfenv>

namespace deckplan {

/// While it lives, this thread rounds to nearest, keeps subnormals and traps nothing. Then the caller has
/// its own mode and flags back.
class DefaultFloatingPoint {
  public:
    DefaultFloatingPoint() {
        std::fegetenv(&callers_);
        std::fesetenv(FE_DFL_ENV);
    }
    DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
    DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;
    ~DefaultFloatingPoint() { std::fesetenv(&callers_); }

  private:
    std::fenv_t callers_{};
};

}  // namespace deckplan
