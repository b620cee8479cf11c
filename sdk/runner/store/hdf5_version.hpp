#pragma once

namespace deckplan::runner {

struct Hdf5Version {
    unsigned major = 0;
    unsigned minor = 0;
};

/// Before 2.0, each minor version of HDF5 had its own binary interface. Since then, a minor version only adds
/// to the one before.
constexpr bool can_stand_in(Hdf5Version loaded, Hdf5Version built_for) {
    return loaded.major == built_for.major &&
           (loaded.major < 2 ? loaded.minor == built_for.minor : loaded.minor >= built_for.minor);
}

}  // namespace deckplan::runner
