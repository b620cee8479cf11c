#include "readers/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "deckplan/text.hpp"
#include "platform.hpp"

namespace deckplan::runner {
namespace {

using namespace std::string_view_literals;

constexpr std::array byte_order_marks{
    std::pair("\xEF\xBB\xBF"sv, "UTF-8"),    std::pair("\xFF\xFE\0\0"sv, "UTF-32LE"),
    std::pair("\0\0\xFE\xFF"sv, "UTF-32BE"), std::pair("\xFF\xFE"sv, "UTF-16LE"),
    std::pair("\xFE\xFF"sv, "UTF-16BE"),
};

Location line_at(std::string_view text, std::size_t at, const std::string& file) {
    Location location = named_location(file);
    const std::string_view before = text.substr(0, at);
    location.line = 1 + static_cast<std::uint32_t>(
                            std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r')));
    return location;
}

/// Whether text that is not all UTF-8 was meant to be. Windows-1252 gives a sound sequence by chance where a
/// letter such as ß comes before a quotation mark. It hardly ever does after Â, Ã or â, or twice running.
bool has_utf8(std::string_view text) {
    std::size_t sound = 0;
    std::size_t broken = 0;
    std::size_t last_end = std::string_view::npos;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto lead = static_cast<unsigned char>(text[at]);
        const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
        if (lead < 0x80) {
            continue;
        }
        if (find_invalid_text(text.substr(at, size)) == 0) {
            ++broken;
        } else if (lead == 0xC2 || lead == 0xC3 || lead == 0xE2 || at == last_end) {
            return true;
        } else {
            ++sound;
            last_end = at + size;
            at = last_end - 1;
        }
    }
    return sound > broken;
}

std::string guess(std::string_view content, const std::string& file, std::vector<InputProblem>* notes) {
    if (content.starts_with("PK\x03\x04") || content.starts_with("\xD0\xCF\x11\xE0")) {
        throw BadInput(line_at(content, 0, file),
                       "this is a workbook and not text; save it as .xlsx, with a name that ends so");
    }
    const std::string_view start = content.substr(0, 1024);
    if (const std::size_t zero = start.find('\0');
        zero != std::string_view::npos && 8 * std::ranges::count(start, '\0') > std::ssize(start)) {
        return zero % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
    }
    const std::size_t at = find_invalid_text(content);
    if (at == std::string_view::npos || content[at] == '\0' || has_utf8(content)) {
        return "UTF-8";
    }
    if (notes != nullptr) {
        notes->push_back(
            {line_at(content, at, file),
             R"(this is not UTF-8, so it is read as Windows-1252; if names look wrong, set "encoding")"});
    }
    return "WINDOWS-1252";
}

std::string_view without_margins(std::string_view text) {
    const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; };
    while (!text.empty() && is_blank(text.back())) {
        text.remove_suffix(1);
    }
    while (!text.empty() && is_blank(text.front())) {
        text.remove_prefix(1);
    }
    return text;
}

}  // namespace

std::string decode_text(std::string_view content, const std::string& file, const std::string& encoding,
                        std::vector<InputProblem>* notes) {
    const auto mark = std::ranges::find_if(byte_order_marks,
                                           [&](const auto& one) { return content.starts_with(one.first); });
    content.remove_prefix(mark != byte_order_marks.end() ? mark->first.size() : 0);
    const std::string name = mark != byte_order_marks.end() ? mark->second
                             : encoding.empty()             ? guess(content, file, notes)
                                                            : encoding;
    std::string text;
    if (lower_case(name) == "utf-8") {
        text = content;
    } else if (!platform::to_utf8(content, name, text)) {
        throw BadInput(
            line_at(text, text.size(), file),
            fmt::format(R"(this cannot be read as {}; set "encoding" to the right one, such as windows-1251)",
                        in_quotes(name)));
    }
    if (const std::size_t at = find_invalid_text(text); at != std::string::npos) {
        throw BadInput(
            line_at(text, at, file),
            fmt::format(R"(the byte 0x{:02X} is not UTF-8 text; save the file as UTF-8, or set "encoding")",
                        static_cast<unsigned char>(text[at])));
    }
    if (text.find('\r') == std::string::npos) {
        return text;
    }
    std::size_t size = 0;
    char last = 0;
    for (const char letter : text) {
        if (letter != '\n' || last != '\r') {
            text[size++] = letter == '\r' ? '\n' : letter;
        }
        last = letter;
    }
    text.resize(size);
    return text;
}

std::string tidied(std::string_view text) {
    constexpr std::array others{std::pair("\u00A0"sv, " "), std::pair("\u202F"sv, " "),
                                std::pair("\u2009"sv, " "), std::pair("\u3000"sv, " "),
                                std::pair("\u200B"sv, ""),  std::pair("\uFEFF"sv, "")};
    const auto is_ascii = [](char letter) { return static_cast<unsigned char>(letter) < 0x80; };
    if (std::ranges::all_of(text, is_ascii)) {
        return std::string(without_margins(text));
    }
    std::string result;
    while (!text.empty()) {
        const auto other =
            is_ascii(text[0])
                ? others.end()
                : std::ranges::find_if(others, [&](const auto& one) { return text.starts_with(one.first); });
        other != others.end() ? result += other->second : result += text[0];
        text.remove_prefix(other != others.end() ? other->first.size() : 1);
    }
    return std::string(without_margins(result));
}

}  // namespace deckplan::runner
