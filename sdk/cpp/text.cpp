#include "deckplan/text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "decimal.hpp"

namespace deckplan {
namespace {

std::from_chars_result read_decimal(std::string_view text, std::int64_t& value) {
    return std::from_chars(text.data(), text.data() + text.size(), value);
}
using deckplan::read_decimal;

template <class Number>
std::optional<Number> parse(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    Number value{};
    const auto [stop, error] = read_decimal(text, value);
    return error == std::errc() && stop == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// The bytes in the first character of `text`; 0 if it is malformed. See table 3-7 of Unicode.
std::size_t character_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
        return 0;
    }
    unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (std::size_t i = 1; i < length; ++i) {
        const auto next = static_cast<unsigned char>(text[i]);
        if (next < low || next > high) {
            return 0;
        }
        low = 0x80;
        high = 0xBF;
    }
    return length;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t'; };
    while (!text.empty() && is_blank(text.back())) {
        text.remove_suffix(1);
    }
    while (!text.empty() && is_blank(text.front())) {
        text.remove_prefix(1);
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return result;
}

std::optional<double> parse_number(std::string_view text) {
    const auto value = parse<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
    return parse<std::int64_t>(text);
}

std::optional<bool> parse_boolean(std::string_view text) {
    const auto word = lower_case(trimmed(text));
    // Spreadsheets write true and false in their own language.
    for (const auto& [yes, no] : {std::pair("true", "false"),
                                  {"yes", "no"},
                                  {"1", "0"},
                                  {"x", "no"},
                                  {"y", "n"},
                                  {"wahr", "falsch"},
                                  {"vrai", "faux"},
                                  {"ja", "nein"},
                                  {"oui", "non"}}) {
        if (word == yes || word == no) {
            return word == yes;
        }
    }
    return std::nullopt;
}

std::size_t find_invalid_text(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        const auto length =
            static_cast<unsigned char>(text[at]) < 0x80 ? 1 : character_length(text.substr(at));
        if (length == 0 || text[at] == '\0') {
            return at;
        }
        at += length;
    }
    return std::string_view::npos;
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto length = character_length(text);
        const auto lead = static_cast<unsigned char>(text[0]);
        const auto character = text.substr(0, length == 0 ? 1 : length);
        // Terminals also obey the C1 controls, U+0080 to U+009F.
        const bool c1 = length == 2 && lead == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0;
        if (lead == '\n') {
            result += "\\n";
        } else if (length == 0 || lead < 0x20 || lead == 0x7F || c1) {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(character.back()));
        } else {
            result += character;
        }
        text.remove_prefix(character.size());
    }
    return result;
}

}  // namespace deckplan
