#pragma once

#include <cfenv>

namespace deckplan {

/// While it lives, this thread rounds to nearest, keeps subnormals and traps nothing. Then the caller has
/// its own mode and flags back.
class DefaultFloatingPoint {
  public:
    DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
    DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

#if defined(__MINGW32__) && defined(__x86_64__)
    // MinGW's fesetenv leaves the SSE unit as it is. Its exp and pow use the x87 unit, whose precision TBB
    // does not pass on. So that must be the 53 bits with which Windows starts every thread.
    DefaultFloatingPoint() : callers_sse_(__builtin_ia32_stmxcsr()) {
        const unsigned short x87_mode = 0x27F;
        __asm__ volatile("fnstenv %0; fnclex; fldcw %1" : "=m"(callers_) : "m"(x87_mode));
        __builtin_ia32_ldmxcsr(0x1F80);
    }
    ~DefaultFloatingPoint() {
        __asm__ volatile("fldenv %0" : : "m"(callers_));
        __builtin_ia32_ldmxcsr(callers_sse_);
    }

  private:
    unsigned callers_sse_;
#else
    DefaultFloatingPoint() {
        std::fegetenv(&callers_);
        std::fesetenv(FE_DFL_ENV);
    }
    ~DefaultFloatingPoint() {
        std::fesetenv(&callers_);
    }

  private:
#endif
    std::fenv_t callers_{};
};

}  // namespace deckplan
