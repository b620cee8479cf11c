// What the sources for Windows share.
#pragma once

#include <windows.h>

#include <memory>
#include <string>
#include <string_view>
#include <system_error>

namespace deckplan::platform {

std::wstring wide(std::string_view text);
std::string narrow(std::wstring_view text);

/// Its message is in UTF-8, whatever the system's language and code page.
std::error_code windows_error(DWORD code);

inline void require(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(windows_error(GetLastError()));
    }
}

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using OwnedHandle = std::unique_ptr<void, HandleCloser>;

/// What a function such as GetFullPathNameW writes, when given a buffer and its size. Empty if it fails.
template <class Write>
std::wstring written_by(Write write) {
    constexpr DWORD longest = 32768;  // of any path or variable
    std::wstring text(longest, L'\0');
    const DWORD size = write(text.data(), longest);
    return text.substr(0, size < longest ? size : 0);
}

}  // namespace deckplan::platform
