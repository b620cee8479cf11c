// Files on Windows.
#ifdef _WIN32

#include <algorithm>
#include <array>

#include "platform.hpp"
#include "windows_api.hpp"

namespace deckplan::platform {
namespace {

namespace fs = std::filesystem;

HANDLE native(std::intptr_t handle) {
    return reinterpret_cast<HANDLE>(handle);
}

HANDLE open_shared(const fs::path& path, DWORD access, DWORD disposition) {
    return CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                       disposition, FILE_ATTRIBUTE_NORMAL, nullptr);
}

/// ERROR_SUCCESS, or why the file cannot be opened so.
DWORD try_to_open(const fs::path& file, DWORD access) {
    HANDLE opened = open_shared(file, access, OPEN_EXISTING);
    if (opened == INVALID_HANDLE_VALUE) {
        return GetLastError();
    }
    CloseHandle(opened);
    return ERROR_SUCCESS;
}

/// Virus scanners and indexers hold a file for a moment after it is written.
template <class Attempt>
void insist(Attempt attempt) {
    DWORD error = attempt();
    for (DWORD pause = 4; error == ERROR_SHARING_VIOLATION && pause < 2000; pause *= 2) {
        Sleep(pause);
        error = attempt();
    }
    if (error != ERROR_SUCCESS) {
        throw std::system_error(windows_error(error));
    }
}

DWORD try_to_move(const fs::path& file, const fs::path& target) {
    return MoveFileExW(file.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) ? ERROR_SUCCESS
                                                                                : GetLastError();
}

/// Empty if there is no such file or folder.
std::wstring final_name(const fs::path& path) {
    HANDLE opened = CreateFileW(path.c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (opened == INVALID_HANDLE_VALUE) {
        return {};
    }
    const OwnedHandle owned(opened);
    const std::wstring name = written_by(
        [&](wchar_t* buffer, DWORD size) { return GetFinalPathNameByHandleW(opened, buffer, size, 0); });
    // It starts with \\?\, which std::filesystem does not understand.
    if (name.starts_with(LR"(\\?\UNC\)")) {
        return L'\\' + name.substr(7);
    }
    return name.size() > 5 && name[5] == L':' ? name.substr(4) : path.native();
}

}  // namespace

fs::path path_from(std::string_view text) {
    return wide(text);
}

std::string text_of(const fs::path& path) {
    return narrow(path.native());
}

fs::path full_path(const fs::path& path) {
    const std::wstring name = written_by(
        [&](wchar_t* buffer, DWORD size) { return GetFullPathNameW(path.c_str(), size, buffer, nullptr); });
    require(!name.empty());
    return name;
}

fs::path real_path(const fs::path& path) {
    const fs::path full = full_path(path);
    if (const std::wstring name = final_name(full); !name.empty()) {
        return name;
    }
    const std::wstring folder = final_name(full.parent_path());
    return folder.empty() ? full : folder / full.filename();
}

std::FILE* open_to_read(const fs::path& file) {
    return _wfopen(file.c_str(), L"rbN");
}

void require_replaceable(const fs::path& file) {
    if (const DWORD flags = GetFileAttributesW(file.c_str());
        flags != INVALID_FILE_ATTRIBUTES && (flags & FILE_ATTRIBUTE_READONLY) != 0) {
        throw std::system_error(windows_error(ERROR_ACCESS_DENIED));
    }
    insist([&] { return try_to_open(file, DELETE); });
}

void move_over(const fs::path& file, const fs::path& target) {
    insist([&] {
        DWORD error = try_to_move(file, target);
        if (error != ERROR_ACCESS_DENIED || !fs::is_regular_file(target)) {
            return error;
        }
        // An open file cannot be written over, but it can be moved away and deleted if its readers allow
        // that.
        const fs::path aside = fs::path(target).replace_filename(file.filename()) += L".old";
        if ((error = try_to_move(target, aside)) != ERROR_SUCCESS) {
            return error;
        }
        if ((error = try_to_move(file, target)) != ERROR_SUCCESS) {
            try_to_move(aside, target);
            return error;
        }
        DeleteFileW(aside.c_str());
        return error;
    });
}

bool is_held_open(const std::error_code& failure) {
    return failure == windows_error(ERROR_SHARING_VIOLATION);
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

}  // namespace deckplan::platform

#endif
