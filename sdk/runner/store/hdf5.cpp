#include "store/hdf5.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "deckplan/status.hpp"
#include "deckplan/text.hpp"
#include "store/hdf5_version.hpp"

namespace deckplan::runner {
namespace {

std::mutex& hdf5_mutex() {
    static std::mutex mutex;
    return mutex;
}

}  // namespace

Hdf5Access::Hdf5Access() : lock_(hdf5_mutex()) {
    unsigned major = 0;
    unsigned minor = 0;
    unsigned release = 0;
    H5get_libversion(&major, &minor, &release);
    if (!can_stand_in({major, minor}, {H5_VERS_MAJOR, H5_VERS_MINOR})) {
        throw Error(DECKPLAN_FAILED,
                    fmt::format("this process has HDF5 {}.{}, but deckplan is built for {}.{}", major, minor,
                                H5_VERS_MAJOR, H5_VERS_MINOR));
    }
    silenced_ = H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_) >= 0 &&
                H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr) >= 0;
}

Hdf5Access::~Hdf5Access() {
    if (silenced_) {
        H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_);
    }
}

void throw_hdf5_error() {
    using Cause = std::array<char, 200>;
    Cause cause{"an HDF5 call failed"};
    const auto keep_first = [](unsigned depth, const H5E_error2_t* error, void* kept) -> herr_t {
        if (depth == 0 && error->desc != nullptr) {
            std::snprintf(static_cast<char*>(kept), sizeof(Cause), "%s", error->desc);
        }
        return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, cause.data());
    throw Hdf5Failure(printable(cause.data()));
}

// Handlers run in reverse order, so this one comes before that of HDF5.
void keep_hdf5_quiet_at_exit() {
    static std::once_flag once;
    std::call_once(once, [] { std::atexit([] { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); }); });
}

Handle access_without_locks() {
    Handle properties(H5Pcreate(H5P_FILE_ACCESS));
#if H5_VERSION_GE(1, 10, 7) && !(H5_VERS_MAJOR == 1 && H5_VERS_MINOR == 12 && H5_VERS_RELEASE == 0)
    checked(H5Pset_file_locking(properties, false, true));
#endif
    return properties;
}

}  // namespace deckplan::runner
