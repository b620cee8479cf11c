// Keeps the library that holds this file mapped until the process ends. On Linux the linker sees to that.
#if defined(_WIN32)

#include <windows.h>

namespace {

const bool pinned = [] {
    HMODULE module = nullptr;
    return GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                              reinterpret_cast<LPCWSTR>(&pinned), &module) != 0;
}();

}  // namespace

#elif defined(__APPLE__)

#include <dlfcn.h>

namespace {

const bool pinned = [] {
    Dl_info module{};
    return dladdr(&pinned, &module) != 0 &&
           dlopen(module.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE) != nullptr;
}();

}  // namespace

#endif
