// Code pages on Windows, under the names that iconv knows them by.
#ifdef _WIN32

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "platform.hpp"
#include "windows_api.hpp"

namespace deckplan::platform {
namespace {

constexpr UINT utf16_little = 1200;
constexpr UINT utf16_big = 1201;
constexpr UINT utf32_little = 12000;
constexpr UINT utf32_big = 12001;

/// 0 if the name is not known.
UINT code_page_of(const std::string& encoding) {
    std::string name;
    for (const char letter : encoding) {
        if (letter != '-' && letter != '_') {
            name += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        }
    }
    using Page = std::pair<std::string_view, UINT>;
    constexpr std::array named{
        Page("utf8", CP_UTF8),      Page("utf16", utf16_little), Page("utf16le", utf16_little),
        Page("utf16be", utf16_big), Page("utf32", utf32_little), Page("utf32le", utf32_little),
        Page("utf32be", utf32_big), Page("ascii", 20127),        Page("usascii", 20127),
        Page("latin1", 28591),      Page("latin2", 28592),       Page("latin9", 28605),
        Page("shiftjis", 932),      Page("sjis", 932),           Page("eucjp", 20932),
        Page("gbk", 936),           Page("gb2312", 936),         Page("gb18030", 54936),
        Page("big5", 950),          Page("euckr", 949),          Page("koi8r", 20866),
        Page("koi8u", 21866),       Page("macintosh", 10000),    Page("tis620", 874)};
    if (const auto found = std::ranges::find(named, name, &Page::first); found != named.end()) {
        return found->second;
    }
    for (const auto& [start, first] :
         {Page("windows", 0), Page("cp", 0), Page("ibm", 0), Page("iso8859", 28590)}) {
        const char* end = name.data() + name.size();
        if (UINT number = 0; name.starts_with(start) &&
                             std::from_chars(name.data() + start.size(), end, number).ptr == end &&
                             number != 0 && IsValidCodePage(first + number)) {
            return first + number;
        }
    }
    return 0;
}

/// UTF-16 and UTF-32, which MultiByteToWideChar does not read.
bool read_units(std::string_view text, std::size_t width, bool is_big_endian, std::wstring& letters) {
    bool awaits_second_half = false;
    for (; text.size() >= width; text.remove_prefix(width)) {
        std::uint32_t code = 0;
        for (std::size_t k = 0; k < width; ++k) {
            code = code << 8U | static_cast<unsigned char>(text[is_big_endian ? k : width - 1 - k]);
        }
        const bool is_half = code >= 0xD800 && code < 0xE000;
        if (code > 0x10FFFF || (is_half && width == 4) || (is_half && code >= 0xDC00) != awaits_second_half) {
            return false;
        }
        awaits_second_half = is_half && code < 0xDC00;
        if (code > 0xFFFF) {
            letters += static_cast<wchar_t>(0xD800 + ((code - 0x10000) >> 10U));
            code = 0xDC00 + (code & 0x3FFU);
        }
        letters += static_cast<wchar_t>(code);
    }
    return text.empty() && !awaits_second_half;
}

/// Line by line, since Windows does not tell where a fault is.
bool read_lines(std::string_view text, UINT page, std::wstring& letters) {
    std::wstring line;
    while (!text.empty()) {
        const std::size_t size = std::min(text.find_first_of("\r\n"), text.size() - 1) + 1;
        line.resize(size);
        line.resize(static_cast<std::size_t>(MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, text.data(),
                                                                 static_cast<int>(size), line.data(),
                                                                 static_cast<int>(size))));
        // Windows reads a byte that such a page leaves unused as a control character.
        const auto is_unused = [&](wchar_t code) { return page / 10 == 125 && code >= 0x80 && code < 0xA0; };
        const auto is_beyond_ascii = [&](unsigned char byte) { return page == 20127 && byte >= 0x80; };
        if (line.empty() || std::ranges::any_of(line, is_unused) ||
            std::ranges::any_of(text.substr(0, size), is_beyond_ascii)) {
            return false;
        }
        letters += line;
        text.remove_prefix(size);
    }
    return true;
}

}  // namespace

std::wstring wide(std::string_view text) {
    std::wstring letters(text.size(), L'\0');
    const auto size = static_cast<int>(text.size());
    letters.resize(
        static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, letters.data(), size)));
    return letters;
}

std::string narrow(std::wstring_view text) {
    std::string bytes(3 * text.size(), '\0');
    bytes.resize(static_cast<std::size_t>(
        WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), bytes.data(),
                            static_cast<int>(bytes.size()), nullptr, nullptr)));
    return bytes;
}

bool to_utf8(std::string_view text, const std::string& encoding, std::string& converted) {
    const UINT page = code_page_of(encoding);
    std::wstring letters;
    bool is_whole = false;
    if (page == utf16_little || page == utf16_big) {
        is_whole = read_units(text, 2, page == utf16_big, letters);
    } else if (page == utf32_little || page == utf32_big) {
        is_whole = read_units(text, 4, page == utf32_big, letters);
    } else if (page != 0) {
        is_whole = read_lines(text, page, letters);
    }
    converted += narrow(letters);
    return is_whole;
}

}  // namespace deckplan::platform

#endif
