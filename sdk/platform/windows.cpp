#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <system_error>

#include "platform.hpp"

namespace deckplan::platform {
namespace {

namespace fs = std::filesystem;

void require(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
    }
}

HANDLE native(std::intptr_t handle) {
    return reinterpret_cast<HANDLE>(handle);
}

HANDLE open_shared(const fs::path& path, DWORD access, DWORD disposition) {
    return CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                       disposition, FILE_ATTRIBUTE_NORMAL, nullptr);
}

std::atomic<void (*)()> interrupt_handler = nullptr;

BOOL WINAPI on_console_event(DWORD event) {
    interrupt_handler.load()();
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
        Sleep(INFINITE);  // the process ends when this returns, so the results would be lost
    }
    return TRUE;
}

}  // namespace

fs::path module_of(const void* address) {
    HMODULE module = nullptr;
    if (!GetModuleHandleExW(
            GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
            static_cast<LPCWSTR>(address), &module)) {
        return {};
    }
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(module, name.data(), static_cast<DWORD>(name.size())));
    return name;
}

void* load_symbol(const fs::path& library, const char* symbol) {
    // What the library needs is looked for beside it, and not beside the host.
    HMODULE module = LoadLibraryExW(fs::absolute(library).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
    require(module != nullptr);
    void* found = reinterpret_cast<void*>(GetProcAddress(module, symbol));
    if (found == nullptr) {
        FreeLibrary(module);
    }
    return found;
}

std::string processor_name() {
    std::array<char, 256> name{};
    auto size = static_cast<DWORD>(name.size());
    const LSTATUS status =
        RegGetValueA(HKEY_LOCAL_MACHINE, R"(HARDWARE\DESCRIPTION\System\CentralProcessor\0)",
                     "ProcessorNameString", RRF_RT_REG_SZ, nullptr, name.data(), &size);
    return status == ERROR_SUCCESS ? name.data() : "";
}

File::File(const fs::path& path, Opening opening)
    : handle_(reinterpret_cast<std::intptr_t>(open_shared(
          path, GENERIC_WRITE,
          std::array<DWORD, 3>{CREATE_NEW, OPEN_ALWAYS, OPEN_EXISTING}[static_cast<std::size_t>(opening)]))) {
    require(native(handle_) != INVALID_HANDLE_VALUE);
}

File::~File() {
    CloseHandle(native(handle_));
}

void File::append(std::string_view bytes) const {
    while (!bytes.empty()) {
        DWORD written = 0;
        const auto part = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1U << 30U));
        require(WriteFile(native(handle_), bytes.data(), part, &written, nullptr));
        bytes.remove_prefix(written);
    }
}

void File::reserve(std::uint64_t size) const {
    FILE_END_OF_FILE_INFO end{};
    require(GetFileSizeEx(native(handle_), &end.EndOfFile));
    if (end.EndOfFile.QuadPart < static_cast<LONGLONG>(size)) {
        end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
        require(SetFileInformationByHandle(native(handle_), FileEndOfFileInfo, &end, sizeof end));
    }
}

void File::flush() const {
    require(FlushFileBuffers(native(handle_)));
}

bool File::try_lock() const {
    OVERLAPPED start{};
    return LockFileEx(native(handle_), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0,
                      &start) ||
           GetLastError() != ERROR_LOCK_VIOLATION;
}

bool File::is_at(const fs::path& path) const {
    HANDLE other = open_shared(path, 0, OPEN_EXISTING);
    if (other == INVALID_HANDLE_VALUE) {
        return false;
    }
    BY_HANDLE_FILE_INFORMATION own{};
    BY_HANDLE_FILE_INFORMATION named{};
    const bool known =
        GetFileInformationByHandle(native(handle_), &own) && GetFileInformationByHandle(other, &named);
    CloseHandle(other);
    return known && own.dwVolumeSerialNumber == named.dwVolumeSerialNumber &&
           own.nFileIndexHigh == named.nFileIndexHigh && own.nFileIndexLow == named.nFileIndexLow;
}

std::vector<fs::path> names_in(const fs::path& folder) {
    std::vector<fs::path> names;
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder, error)) {
        names.push_back(entry.path().filename());
    }
    return names;
}

// NTFS journals a rename.
void flush_folder(const fs::path& /*folder*/) {}

void on_interrupt(void (*handler)()) {
    interrupt_handler = handler;
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

void survive_file_size_limit() {}  // Windows has no such limit

std::optional<TerminalSize> terminal_size() {
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    DWORD mode = 0;
    if (!GetConsoleScreenBufferInfo(console, &screen) || !GetConsoleMode(console, &mode) ||
        !SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING)) {
        return std::nullopt;
    }
    return TerminalSize{static_cast<std::size_t>(screen.srWindow.Right - screen.srWindow.Left + 1),
                        static_cast<std::size_t>(screen.srWindow.Bottom - screen.srWindow.Top + 1)};
}

}  // namespace deckplan::platform

#endif
