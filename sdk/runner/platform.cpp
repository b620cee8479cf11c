#include "platform.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <memory>
#include <random>
#include <system_error>

#include "deckplan/problem.hpp"
#include "deckplan/status.hpp"
#include "deckplan/text.hpp"

namespace deckplan::runner {
namespace {

namespace fs = std::filesystem;

void require(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

/// A new file beside its target, which is removed unless it takes the target's place.
class SideFile {
  public:
    // A link is followed, so that it goes on pointing at the results.
    explicit SideFile(const fs::path& target)
        : target_(fs::weakly_canonical(fs::absolute(target))),
          path_(target_.parent_path() /
                fmt::format(".deckplan-{}-{:08x}.tmp", getpid(), std::random_device()())),
          descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
        require(descriptor_ >= 0);
    }
    SideFile(const SideFile&) = delete;
    SideFile& operator=(const SideFile&) = delete;
    ~SideFile() {
        close(descriptor_);
        unlink(path_.c_str());
    }

    void take_place(std::string_view content) const {
        while (!content.empty()) {
            const ssize_t written = write(descriptor_, content.data(), content.size());
            require(written >= 0 || errno == EINTR);
            content.remove_prefix(written > 0 ? static_cast<std::size_t>(written) : 0);
        }
        require(fsync(descriptor_) == 0);
        fs::rename(path_, target_);
        // This makes the rename last. Some file systems cannot flush a folder, which is no failure.
        if (const int folder = open(target_.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
            fsync(folder);
            close(folder);
        }
    }

  private:
    fs::path target_;
    fs::path path_;
    int descriptor_;
};

std::string cannot_write(const fs::path& file, const std::string& cause) {
    return fmt::format("cannot write {}: {}", in_quotes(file.string()), cause);
}

}  // namespace

fs::path stock_plugin_path() {
    static const char anchor = 0;
    Dl_info library{};
    const bool found = dladdr(&anchor, &library) != 0 && library.dli_fname != nullptr;
    std::error_code error;
    return fs::weakly_canonical(found ? library.dli_fname : "", error).parent_path() / DECKPLAN_STOCK_PLUGIN;
}

void* load_symbol(const fs::path& library, const char* symbol) {
    // Given a bare name, dlopen would search the system's folders.
    void* handle = dlopen(fs::absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle == nullptr) {
        throw BadInput({},
                       fmt::format("cannot load {}: {}", in_quotes(library.string()), printable(dlerror())));
    }
    return dlsym(handle, symbol);
}

std::string processor_name() {
    std::ifstream processors("/proc/cpuinfo");
    for (std::string line; std::getline(processors, line);) {
        if (line.starts_with("model name")) {
            return printable(trimmed(std::string_view(line).substr(line.find(':') + 1)));
        }
    }
    utsname system{};
    return uname(&system) == 0 ? system.machine : "unknown";
}

void check_writable(const fs::path& file) {
    try {
        // Renaming would put a plain file in the place of a device such as /dev/null.
        if (!file.has_filename() || (fs::exists(file) && !fs::is_regular_file(file))) {
            throw BadInput({}, cannot_write(file, "it is not a plain file"));
        }
        require(!fs::exists(file) || access(file.c_str(), W_OK) == 0);
        const SideFile trial(file);
    } catch (const std::system_error& error) {
        throw BadInput({}, cannot_write(file, error.code().message()));
    }
}

void replace_file(const fs::path& file, std::string_view content) {
    try {
        SideFile(file).take_place(content);
    } catch (const std::system_error& error) {
        throw Error(DECKPLAN_FAILED, cannot_write(file, error.code().message()));
    }
}

bool to_utf8(std::string_view text, const std::string& encoding, std::string& converted) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return false;
    }
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
    char* from = const_cast<char*>(text.data());  // iconv does not write there
    std::size_t left = text.size();
    std::array<char, 4096> block{};
    // A last call, with no text, gives a letter that was held back in case an accent should follow.
    for (bool is_last = false; !is_last;) {
        is_last = left == 0;
        char* to = block.data();
        std::size_t room = block.size();
        const bool failed =
            iconv(opened, is_last ? nullptr : &from, &left, &to, &room) == static_cast<std::size_t>(-1) &&
            errno != E2BIG;
        converted.append(block.data(), to);
        if (failed) {
            return false;
        }
    }
    return true;
}

}  // namespace deckplan::runner
