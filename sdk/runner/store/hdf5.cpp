#include "store/hdf5.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <stdexcept>

#include "deckplan/status.hpp"
#include "deckplan/text.hpp"

namespace deckplan::runner {

std::mutex& hdf5_mutex() {
    static std::mutex mutex;
    return mutex;
}

Hdf5Access::Hdf5Access() : lock_(hdf5_mutex()) {
    unsigned major = 0;
    unsigned minor = 0;
    unsigned release = 0;
    H5get_libversion(&major, &minor, &release);
    if (major != H5_VERS_MAJOR || minor != H5_VERS_MINOR) {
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
    throw std::runtime_error(printable(cause.data()));
}

}  // namespace deckplan::runner
