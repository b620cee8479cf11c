// The command's arguments, console and Ctrl-C on Windows.
#ifdef _WIN32

#include <io.h>

#include <atomic>

#include "platform.hpp"
#include "windows_api.hpp"
// This needs windows.h first.
#include <shellapi.h>

namespace deckplan::platform {
namespace {

std::atomic<void (*)()> interrupt_handler = nullptr;

BOOL WINAPI on_console_event(DWORD event) {
    interrupt_handler.load()();
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
        Sleep(INFINITE);  // the process ends when this returns, so the results would be lost
    }
    return TRUE;
}

}  // namespace

// Those of `main` are in the system's code page, which lacks most letters.
std::vector<std::string> program_arguments(int count, const char* const* /*words*/) {
    const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(CommandLineToArgvW(GetCommandLineW(), &count),
                                                                LocalFree);
    require(words != nullptr);
    std::vector<std::string> arguments;
    for (int k = 0; k < count; ++k) {
        arguments.push_back(narrow(words.get()[k]));
    }
    return arguments;
}

bool write_standard(std::FILE* stream, std::string_view text) {
    HANDLE console = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
    if (DWORD mode = 0; !GetConsoleMode(console, &mode)) {
        return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
    }
    const std::wstring letters = wide(text);
    DWORD written = 0;
    return WriteConsoleW(console, letters.data(), static_cast<DWORD>(letters.size()), &written, nullptr) != 0;
}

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
