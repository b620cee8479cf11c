// Code pages on Linux and macOS.
#ifndef _WIN32

#include <iconv.h>

#include <array>
#include <cerrno>
#include <memory>

#include "platform.hpp"

namespace deckplan::platform {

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

}  // namespace deckplan::platform

#endif
