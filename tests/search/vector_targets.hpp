#pragma once

#include <hwy/highway.h>

#include <cstdint>

#include "catch.hpp"

namespace deckplan::test {

/// Runs `check` with the kernels dispatched to each instruction set that is compiled in and that this
/// processor has.
template <class Check>
void on_every_vector_target(const Check& check) {
#if (HWY_TARGETS & (HWY_TARGETS - 1)) == 0
    // A build for one target needs no dispatch, and so no Highway library.
    INFO("vector target " << hwy::TargetName(HWY_TARGETS));
    check();
#else
    struct Restore {
        ~Restore() { hwy::SetSupportedTargetsForTest(0); }
    } const restore;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        INFO("vector target " << hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        check();
    }
#endif
}

}  // namespace deckplan::test
