// Using HDF5 inside a host that may use it too.
#pragma once

#include <hdf5.h>

#include <mutex>
#include <stdexcept>
#include <utility>

namespace deckplan::runner {

/// Held around all our calls. HDF5 may be built without thread safety, and prints its errors unless told
/// not to. Throws if the process has bound us to a version of HDF5 that does not suit this build.
class Hdf5Access {
  public:
    Hdf5Access();
    Hdf5Access(const Hdf5Access&) = delete;
    Hdf5Access& operator=(const Hdf5Access&) = delete;
    ~Hdf5Access();

  private:
    std::lock_guard<std::mutex> lock_;
    H5E_auto2_t printer_ = nullptr;
    void* printer_data_ = nullptr;
    bool silenced_ = false;
};

/// With the innermost cause on HDF5's error stack.
struct Hdf5Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

[[noreturn]] void throw_hdf5_error();

template <class Result>
Result checked(Result result) {
    if (result < 0) {
        throw_hdf5_error();
    }
    return result;
}

/// Owns an HDF5 identifier of any class.
class Handle {
  public:
    explicit Handle(hid_t id) : id_(checked(id)) {}
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
    Handle& operator=(Handle&&) = delete;
    ~Handle() {
        if (id_ >= 0) {
            H5Idec_ref(id_);
        }
    }

    operator hid_t() const { return id_; }

    /// Unlike the destructor, it reports a failure.
    void close() { checked(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

  private:
    hid_t id_;
};

/// HDF5 1.10 cannot release what it has read of a damaged file, and lists that as the process ends. This
/// stops the list, and changes nothing before then.
void keep_hdf5_quiet_at_exit();

/// File access properties. Results are only ever replaced whole, so they need no locks, which many clusters
/// and network shares lack.
Handle access_without_locks();

}  // namespace deckplan::runner
