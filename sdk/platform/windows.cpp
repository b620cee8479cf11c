// Libraries, the environment and errors on Windows.
#ifdef _WIN32

#include <array>

#include "platform.hpp"
#include "windows_api.hpp"

namespace deckplan::platform {
namespace {

class WindowsErrors : public std::error_category {
  public:
    [[nodiscard]] const char* name() const noexcept override { return "windows"; }

    [[nodiscard]] std::string message(int code) const override {
        if (code == ERROR_SHARING_VIOLATION) {
            return "another program has it open";
        }
        if (code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND || code == ERROR_ACCESS_DENIED) {
            return default_error_condition(code).message();
        }
        const std::string text = narrow(written_by([&](wchar_t* buffer, DWORD size) {
            return FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                                  static_cast<DWORD>(code), 0, buffer, size - 1, nullptr);
        }));
        return text.empty() ? "Windows error " + std::to_string(code)
                            : text.substr(0, text.find_last_not_of(". \r\n") + 1);
    }

    [[nodiscard]] std::error_condition default_error_condition(int code) const noexcept override {
        return std::system_category().default_error_condition(code);
    }
};

}  // namespace

std::error_code windows_error(DWORD code) {
    static const WindowsErrors category;
    return {static_cast<int>(code), category};
}

std::filesystem::path module_of(const void* address) {
    HMODULE module = nullptr;
    if (!GetModuleHandleExW(
            GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
            static_cast<LPCWSTR>(address), &module)) {
        return {};
    }
    return written_by([&](wchar_t* buffer, DWORD size) { return GetModuleFileNameW(module, buffer, size); });
}

void* load_symbol(const std::filesystem::path& library, const char* symbol) {
    // What the library needs is looked for beside it, and not beside the host.
    HMODULE module = LoadLibraryExW(full_path(library).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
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

std::filesystem::path path_in_environment(const char* variable) {
    return written_by([&](wchar_t* buffer, DWORD size) {
        return GetEnvironmentVariableW(wide(variable).c_str(), buffer, size);
    });
}

}  // namespace deckplan::platform

#endif
