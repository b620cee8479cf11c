// Running another program on Windows.
#ifdef _WIN32

#include <algorithm>
#include <array>
#include <future>

#include "platform.hpp"
#include "windows_api.hpp"

namespace deckplan::platform {
namespace {

/// So that CommandLineToArgvW gives the word back.
std::wstring quoted_word(std::wstring_view word) {
    std::wstring text = L"\"";
    std::size_t backslashes = 0;
    for (const wchar_t letter : word) {
        text.append(letter == L'"' ? backslashes + 1 : 0, L'\\');
        text += letter;
        backslashes = letter == L'\\' ? backslashes + 1 : 0;
    }
    return text.append(backslashes, L'\\') + L'"';
}

struct Pipe {
    Pipe() {
        std::array<HANDLE, 2> ends{};
        require(CreatePipe(&ends[0], &ends[1], nullptr, 65536));
        reading.reset(ends[0]);
        writing.reset(ends[1]);
    }

    OwnedHandle reading;
    OwnedHandle writing;
};

/// The program inherits these two handles, and none of the host's.
OwnedHandle start_program(const std::filesystem::path& program, std::wstring line, OwnedHandle input,
                          OwnedHandle output) {
    std::array<HANDLE, 2> inherited{input.get(), output.get()};
    for (HANDLE handle : inherited) {
        require(SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT));
    }
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<char> room(size);
    STARTUPINFOEXW start{};
    start.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(room.data());
    require(InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size));
    const std::shared_ptr<_PROC_THREAD_ATTRIBUTE_LIST> list(start.lpAttributeList,
                                                            DeleteProcThreadAttributeList);
    require(UpdateProcThreadAttribute(list.get(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(),
                                      sizeof inherited, nullptr, nullptr));
    start.StartupInfo.cb = sizeof start;
    start.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    start.StartupInfo.hStdInput = input.get();
    start.StartupInfo.hStdOutput = start.StartupInfo.hStdError = output.get();
    PROCESS_INFORMATION started{};
    require(CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                           EXTENDED_STARTUPINFO_PRESENT | CREATE_NO_WINDOW, nullptr, nullptr,
                           &start.StartupInfo, &started));
    CloseHandle(started.hThread);
    return OwnedHandle(started.hProcess);
}

void write_all(OwnedHandle pipe, std::string_view bytes) {
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        const auto size = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 65536));
        if (!WriteFile(pipe.get(), bytes.data(), size, &count, nullptr)) {
            return;
        }
    }
}

std::string read_all(OwnedHandle pipe) {
    std::string bytes;
    std::vector<char> block(65536);
    for (DWORD count = 0;
         ReadFile(pipe.get(), block.data(), static_cast<DWORD>(block.size()), &count, nullptr);) {
        bytes.append(block.data(), count);
    }
    return bytes;
}

}  // namespace

std::optional<std::string> run_program(const std::filesystem::path& program,
                                       const std::vector<std::string>& arguments, std::string_view input,
                                       std::chrono::seconds limit) {
    std::wstring line = quoted_word(program.native());
    for (const std::string& word : arguments) {
        line += L' ' + quoted_word(wide(word));
    }
    Pipe to_program;
    Pipe from_program;
    const OwnedHandle process =
        start_program(program, line, std::move(to_program.reading), std::move(from_program.writing));
    std::future<void> writing;
    std::future<std::string> reading;
    // The program is ended first, since the two threads wait for it.
    const std::shared_ptr<void> ending(process.get(), [](HANDLE handle) { TerminateProcess(handle, 1); });
    writing = std::async(std::launch::async, write_all, std::move(to_program.writing), input);
    reading = std::async(std::launch::async, read_all, std::move(from_program.reading));
    return reading.wait_for(limit) == std::future_status::ready ? std::optional(reading.get()) : std::nullopt;
}

}  // namespace deckplan::platform

#endif
