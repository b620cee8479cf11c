#pragma once

#include <cfenv>
#if defined(__MINGW32__) && defined(__SSE__)
#include <xmmintrin.h>
#endif

namespace deckplan {

/// While it lives, this thread rounds to nearest, keeps subnormals and traps nothing. Then the caller has
/// its own mode and flags back.
class DefaultFloatingPoint {
  public:
    DefaultFloatingPoint() {
        std::fegetenv(&callers_);
        std::fesetenv(FE_DFL_ENV);
#if defined(__MINGW32__) && defined(__SSE__)
        _mm_setcsr(_MM_MASK_MASK);  // there, that resets only the x87 unit
#endif
    }
    DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
    DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;
    ~DefaultFloatingPoint() {
        std::fesetenv(&callers_);
    }

  private:
    std::fenv_t callers_{};
};

}  // namespace deckplan
