// Linux and macOS.
#ifndef _WIN32

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>
#ifdef __APPLE__
#include <sys/sysctl.h>
#else
#include <link.h>
#endif

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <memory>
#include <system_error>

#include "platform.hpp"

namespace deckplan::platform {
namespace {

namespace fs = std::filesystem;

void require(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

int descriptor(std::intptr_t handle) {
    return static_cast<int>(handle);
}

std::atomic<void (*)()> interrupt_handler = nullptr;

}  // namespace

fs::path module_of(const void* address) {
    Dl_info module{};
#ifdef __APPLE__
    const char* name = dladdr(address, &module) != 0 ? module.dli_fname : nullptr;
#else
    // For the program itself, `dli_fname` is only what it was started as.
    void* map = nullptr;
    const char* name =
        dladdr1(address, &module, &map, RTLD_DL_LINKMAP) != 0 ? static_cast<link_map*>(map)->l_name : nullptr;
    name = name != nullptr && *name == '\0' ? "/proc/self/exe" : name;
#endif
    std::error_code error;
    return name != nullptr ? fs::weakly_canonical(name, error) : fs::path();
}

void* load_symbol(const fs::path& library, const char* symbol) {
    // Given a bare name, dlopen would search the system's folders.
    void* handle = dlopen(fs::absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle == nullptr) {
        throw std::runtime_error(dlerror());
    }
    void* found = dlsym(handle, symbol);
    if (found == nullptr) {
        dlclose(handle);
    }
    return found;
}

fs::path path_in_environment(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr ? value : "";
}

std::string processor_name() {
#ifdef __APPLE__
    std::array<char, 256> name{};
    if (std::size_t size = name.size() - 1;
        sysctlbyname("machdep.cpu.brand_string", name.data(), &size, nullptr, 0) == 0) {
        return name.data();
    }
#else
    std::ifstream processors("/proc/cpuinfo");
    for (std::string line; std::getline(processors, line);) {
        if (line.starts_with("model name")) {
            return line.substr(line.find(':') + 1);
        }
    }
#endif
    utsname system{};
    return uname(&system) == 0 ? system.machine : "";
}

fs::path path_from(std::string_view text) {
    return text;
}

std::string text_of(const fs::path& path) {
    return path.native();
}

fs::path full_path(const fs::path& path) {
    return fs::absolute(path);
}

fs::path real_path(const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(path));
}

std::FILE* open_to_read(const fs::path& file) {
    return std::fopen(file.c_str(), "rb");
}

void require_replaceable(const fs::path& file) {
    const File old(file, File::Opening::old_only);
}

void move_over(const fs::path& file, const fs::path& target) {
    fs::rename(file, target);
}

bool is_held_open(const std::error_code& /*failure*/) {
    return false;
}

File::File(const fs::path& path, Opening opening)
    : handle_(open(
          path.c_str(),
          O_WRONLY | O_CLOEXEC | std::array{O_CREAT | O_EXCL, O_CREAT, 0}[static_cast<std::size_t>(opening)],
          0666)) {
    require(handle_ >= 0);
}

File::~File() {
    close(descriptor(handle_));
}

void File::append(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor(handle_), bytes.data(), bytes.size());
        require(written >= 0 || errno == EINTR);
        bytes.remove_prefix(written > 0 ? static_cast<std::size_t>(written) : 0);
    }
}

void File::reserve(std::uint64_t size) const {
    struct stat now {};
    require(fstat(descriptor(handle_), &now) == 0);
    const off_t more = static_cast<off_t>(size) - now.st_size;
    if (more <= 0) {
        return;
    }
#ifdef __APPLE__
    fstore_t store{F_ALLOCATEALL, F_PEOFPOSMODE, 0, more, 0};
    require(fcntl(descriptor(handle_), F_PREALLOCATE, &store) != -1 || errno == ENOTSUP);
    require(ftruncate(descriptor(handle_), static_cast<off_t>(size)) == 0);
#else
    do {
        errno = posix_fallocate(descriptor(handle_), now.st_size, more);
    } while (errno == EINTR);
    require(errno == 0 || errno == EOPNOTSUPP || errno == EINVAL);
#endif
}

void File::flush() const {
#ifdef __APPLE__
    // There fsync leaves the data in the drive's cache.
    if (fcntl(descriptor(handle_), F_FULLFSYNC) != -1) {
        return;
    }
#endif
    require(fsync(descriptor(handle_)) == 0);
}

bool File::try_lock() const {
    return flock(descriptor(handle_), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool File::is_at(const fs::path& path) const {
    struct stat own {};
    struct stat named {};
    return fstat(descriptor(handle_), &own) == 0 && stat(path.c_str(), &named) == 0 &&
           own.st_dev == named.st_dev && own.st_ino == named.st_ino;
}

std::vector<fs::path> names_in(const fs::path& folder) {
    std::vector<fs::path> names;
    const std::unique_ptr<DIR, int (*)(DIR*)> entries(opendir(folder.c_str()), closedir);
    while (const dirent* entry = entries ? readdir(entries.get()) : nullptr) {
        names.emplace_back(entry->d_name);
    }
    return names;
}

void flush_folder(const fs::path& folder) {
    if (const int opened = open(folder.c_str(), O_RDONLY | O_CLOEXEC); opened >= 0) {
        fsync(opened);
        close(opened);
    }
}

std::vector<std::string> program_arguments(int count, const char* const* words) {
    return {words, words + count};
}

bool write_standard(std::FILE* stream, std::string_view text) {
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

void on_interrupt(void (*handler)()) {
    interrupt_handler = handler;
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { interrupt_handler.load()(); };
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
}

void survive_file_size_limit() {
    struct sigaction action {};
    action.sa_handler = SIG_IGN;
    sigaction(SIGXFSZ, &action, nullptr);
}

std::optional<TerminalSize> terminal_size() {
    winsize size{};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) {
        return std::nullopt;
    }
    return TerminalSize{size.ws_col, size.ws_row};
}

}  // namespace deckplan::platform

#endif
