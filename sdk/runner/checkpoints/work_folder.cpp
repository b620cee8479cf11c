#include "checkpoints/work_folder.hpp"

#include <fmt/core.h>

#include <fstream>

#include "deckplan/status.hpp"
#include "platform.hpp"
#include "safe_file.hpp"
#include "store/packed.hpp"

namespace deckplan::runner {
namespace {

namespace fs = std::filesystem;

constexpr const char* lock_name = "lock";
constexpr std::size_t checksum_size = 16;

/// It need only show a file that was cut short or damaged, to the build that wrote it.
std::string checksum_of(std::string_view bytes) {
    return fmt::format("{:016x}", std::hash<std::string_view>()(bytes));
}

std::vector<fs::path> files_in(const fs::path& folder, std::string_view ending) {
    std::vector<fs::path> files;
    for (const fs::path& name : platform::names_in(folder)) {
        if (platform::text_of(name).ends_with(ending)) {
            files.push_back(folder / name);
        }
    }
    return files;
}

bool means_full(const std::error_code& code) {
    return code == std::errc::no_space_on_device || code == std::errc::file_too_large;
}

}  // namespace

// Two names of one file must lead to one lock.
WorkFolder::WorkFolder(const fs::path& results) : results_(results) {
    try {
        path_ = platform::real_path(results);
    } catch (const std::system_error&) {
        path_ = results;  // `claim` says what is wrong with it
    }
    path_ += ".work";
}

WorkFolder::~WorkFolder() {
    if (!lock_) {
        return;
    }
    remove_all(".case");
    remove_all(".tmp");
    try {
        std::error_code ignored;
        fs::remove(path_ / lock_name, ignored);
        lock_.reset();
        fs::remove(path_, ignored);
    } catch (const std::bad_alloc&) {
        return;  // the next run takes the folder over
    }
}

// The run before may remove the lock file, or the folder, between any two of these steps.
void WorkFolder::lock() {
    for (int attempt = 0; !lock_ || !lock_->is_at(path_ / lock_name); ++attempt) {
        lock_.reset();
        fs::create_directory(path_);
        try {
            lock_.emplace(path_ / lock_name, platform::File::Opening::new_or_old);
        } catch (const std::system_error& error) {
            if (error.code() != std::errc::no_such_file_or_directory || attempt > 100) {
                std::error_code ignored;
                fs::remove(path_, ignored);
                throw;
            }
            continue;
        }
        if (!lock_->try_lock()) {
            lock_.reset();
            throw BadInput({}, cannot_write(results_, "another run is writing it"));
        }
    }
}

void WorkFolder::claim(std::uint64_t room) {
    check_replaceable(results_);
    try {
        lock();
        remove_all(".tmp");
        SideFile(results_, path_).file().reserve(room);
    } catch (const std::system_error& error) {
        const std::string cause = error.code() == std::errc::file_exists
                                      ? in_quotes(platform::text_of(path_)) + " is in the way"
                                      : error.code().message();
        throw Error(means_full(error.code()) ? DECKPLAN_FAILED : DECKPLAN_BAD_INPUT,
                    cannot_write(results_, cause));
    }
}

Tree WorkFolder::get(const std::string& name) const {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path_ / name, error);
    if (error || size < checksum_size) {
        return {};
    }
    std::string bytes(size, '\0');
    std::ifstream(path_ / name, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size));
    const std::string_view content = std::string_view(bytes).substr(0, size - checksum_size);
    return bytes.ends_with(checksum_of(content)) ? unpack(content) : Tree();
}

void WorkFolder::put(const std::string& name, const Tree& tree, bool lasting) const {
    std::string bytes;
    pack(tree, [&](std::string_view piece) { bytes += piece; });
    bytes += checksum_of(bytes);
    replace_file(path_ / name, bytes, lasting);
}

void WorkFolder::remove(const std::string& name) const {
    std::error_code ignored;
    fs::remove(path_ / name, ignored);
}

void WorkFolder::remove_all(std::string_view ending) const noexcept {
    try {
        for (const fs::path& file : files_in(path_, ending)) {
            std::error_code ignored;
            fs::remove(file, ignored);
        }
    } catch (const std::bad_alloc&) {
        return;  // they only take room
    }
}

bool WorkFolder::has_any(std::string_view ending) const {
    return !files_in(path_, ending).empty();
}

}  // namespace deckplan::runner
