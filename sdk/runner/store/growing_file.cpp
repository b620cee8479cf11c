#include "store/growing_file.hpp"

#include <fstream>

#include "deckplan/status.hpp"
#include "platform.hpp"
#include "store/file_image.hpp"
#include "store/layout.hpp"
#include "store/write.hpp"

namespace deckplan::runner {
namespace {

/// More bytes than HDF5 takes for it.
std::uint64_t ample_room(const Tree& tree) {
    switch (tree.kind()) {
        case Tree::Kind::array:
            return 8192 + 256 * tree.array().columns.size() +
                   std::visit([](const auto& values) { return 2 * values.size() * sizeof(values[0]); },
                              tree.array().values);
        case Tree::Kind::text:
        case Tree::Kind::bytes:
            return 512 + 2 * tree.text().size();
        default:
            std::uint64_t room = tree.kind() == Tree::Kind::map ? 2048 : 256;
            for (const Tree& child : tree.children()) {
                room += ample_room(child);
            }
            return room;
    }
}

Handle access_properties() {
    Handle properties = access_without_locks();
    checked(H5Pset_libver_bounds(properties, H5F_LIBVER_V18, H5F_LIBVER_V18));
    // Nothing is read back, so a cache that grows would only take memory.
    H5AC_cache_config_t cache{};
    cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
    checked(H5Pget_mdc_config(properties, &cache));
    cache.set_initial_size = true;
    cache.initial_size = cache.min_size = cache.max_size = std::size_t{256} << 10U;
    checked(H5Pset_mdc_config(properties, &cache));
    return properties;
}

}  // namespace

struct GrowingFile::Open {
    Open(const std::filesystem::path& file, const std::filesystem::path& folder) : side(file, folder) {}

    [[nodiscard]] hid_t id() const { return *handle; }
    [[nodiscard]] std::uint64_t end() const {
        haddr_t address = 0;
        checked(H5Fget_eoa(id(), &address));
        return address;
    }

    void open() {
        handle = std::make_unique<Handle>(
            H5Fopen(platform::text_of(side.path()).c_str(), H5F_ACC_RDWR, access_properties()));
    }
    void close() { std::exchange(handle, nullptr)->close(); }

    SideFile side;
    std::unique_ptr<Handle> handle;
    std::size_t entries = 0;
};

template <class Work>
void GrowingFile::guarded(Work work) {
    try {
        work();
    } catch (const Error&) {
        throw;
    } catch (const std::system_error& error) {
        throw Error(DECKPLAN_FAILED, cannot_write(file_, error.code().message()));
    } catch (const std::runtime_error& error) {
        throw Error(DECKPLAN_FAILED, cannot_write(file_, error.what()));
    }
}

GrowingFile::GrowingFile(const std::filesystem::path& file, const std::filesystem::path& folder)
    : file_(file) {
    guarded([&] {
        open_ = std::make_unique<Open>(file, folder);
        open_->side.file().append(build_file_image([](hid_t /*root*/) {}));
        const Hdf5Access access;
        open_->open();
    });
}

GrowingFile::~GrowingFile() {
    if (open_->handle) {
        try {
            const Hdf5Access access;
            open_->handle.reset();
        } catch (const std::exception&) {
            open_->handle.reset();
        }
    }
}

void GrowingFile::make_room_for(const Tree& value) const {
    // An index of links grows by doubling.
    const std::uint64_t end = open_->end();
    open_->side.file().reserve(end + end / 256 + 524288 + ample_room(value));
}

void GrowingFile::add(const std::string& group, const std::string& key, const Tree& value) {
    guarded([&] {
        const Hdf5Access access;
        // HDF5 keeps a list of every small gap in a file, until it is closed.
        constexpr std::size_t entries_per_opening = 16;
        if (++open_->entries % entries_per_opening == 0) {
            open_->close();
            open_->open();
        }
        make_room_for(value);
        const Handle parent = checked(H5Lexists(open_->id(), group.c_str(), H5P_DEFAULT)) > 0
                                  ? Handle(H5Gopen2(open_->id(), group.c_str(), H5P_DEFAULT))
                                  : make_group(open_->id(), group, 0);
        write_value(parent, stored_name(key), value);
    });
}

void GrowingFile::finish(const Tree& root) {
    guarded([&] {
        {
            const Hdf5Access access;
            make_room_for(root);
            write_entries(Handle(H5Gopen2(open_->id(), "/", H5P_DEFAULT)), root);
            open_->close();
        }
        std::string superblock(superblock_size, '\0');
        std::ifstream(open_->side.path(), std::ios::binary).read(superblock.data(), superblock_size);
        std::filesystem::resize_file(open_->side.path(), stated_size(superblock));
        open_->side.take_place();
    });
}

}  // namespace deckplan::runner
