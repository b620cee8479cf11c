// Using HDF5 inside a host that may use it too.
#pragma once

#include <hdf5.h>

#include <mutex>
#include <utility>

namespace deckplan::runner {

std::mutex& hdf5_mutex();

/// Held around all our calls. HDF5 may be built without thread safety, and prints its errors unless told
/// not to. Throws if the process has bound us to another version of HDF5 than we were built for.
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

/// Throws std::runtime_error with the innermost cause on HDF5's error stack.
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

}  // namespace deckplan::runner
