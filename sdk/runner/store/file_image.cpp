#include "store/file_image.hpp"

#include <stdexcept>

namespace deckplan::runner {
namespace {

constexpr std::size_t growth = std::size_t{1} << 20U;  // bytes

void* resize(void* /*old*/, std::size_t size, H5FD_file_image_op_t /*why*/, void* image) noexcept {
    try {
        auto& bytes = *static_cast<std::string*>(image);
        bytes.resize(size);
        return bytes.data();
    } catch (const std::exception&) {
        return nullptr;
    }
}

// HDF5 works in our own buffer, which outlasts the file. H5Fget_file_image would be shorter, but in
// 1.10 it gives a superblock with a wrong checksum.
void keep_in(std::string& image, hid_t properties) {
    H5FD_file_image_callbacks_t callbacks{};
    callbacks.image_malloc = [](std::size_t size, H5FD_file_image_op_t why, void* kept) {
        return resize(nullptr, size, why, kept);
    };
    callbacks.image_realloc = resize;
    callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
    callbacks.udata_copy = [](void* kept) { return kept; };
    callbacks.udata_free = [](void*) -> herr_t { return 0; };
    callbacks.udata = &image;
    checked(H5Pset_fapl_core(properties, growth, false));
    checked(H5Pset_file_image_callbacks(properties, &callbacks));
}

}  // namespace

Handle keeping_order(hid_t property_class) {
    Handle properties(H5Pcreate(property_class));
    checked(H5Pset_link_creation_order(properties, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    checked(H5Pset_attr_creation_order(properties, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    return properties;
}

// Version 2 of the superblock, in the HDF5 File Format Specification: the third address, little-endian.
std::uint64_t stated_size(std::string_view superblock) {
    if (superblock.size() < superblock_size || superblock[8] != 2 || superblock[9] != 8) {
        throw std::runtime_error("HDF5 has written a superblock of an unknown kind");
    }
    std::uint64_t size = 0;
    for (std::size_t k = 0; k < 8; ++k) {
        size |= std::uint64_t{static_cast<unsigned char>(superblock[28 + k])} << (8 * k);
    }
    return size;
}

std::string build_file_image(const std::function<void(hid_t root)>& fill, std::size_t expected) {
    std::string image;
    image.reserve(expected);
    const Hdf5Access access;
    const Handle properties(H5Pcreate(H5P_FILE_ACCESS));
    keep_in(image, properties);
    // The format of 1.8 is the oldest that allows attributes of any size.
    checked(H5Pset_libver_bounds(properties, H5F_LIBVER_V18, H5F_LIBVER_V18));
    Handle file(
        H5Fcreate("deckplan results in memory", H5F_ACC_TRUNC, keeping_order(H5P_FILE_CREATE), properties));
    fill(Handle(H5Gopen2(file, "/", H5P_DEFAULT)));
    file.close();
    image.resize(stated_size(image));
    return image;
}

}  // namespace deckplan::runner
