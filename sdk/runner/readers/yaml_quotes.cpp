#include "readers/yaml_quotes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "deckplan/text.hpp"

namespace deckplan::runner {
namespace {

/// The code of the escape `\uXXXX` that the text starts with; 0 if there is none.
unsigned escaped_code(std::string_view text) {
    unsigned code = 0;
    const bool is_escape = text.size() >= 6 && text.starts_with("\\u") &&
                           std::from_chars(text.data() + 2, text.data() + 6, code, 16).ptr == text.data() + 6;
    return is_escape ? code : 0;
}

}  // namespace

std::string with_surrogates_joined(std::string_view source) {
    std::string joined;
    for (std::size_t at = 0; (at = source.find('\\')) != std::string_view::npos;) {
        const unsigned high = escaped_code(source.substr(at)) - 0xD800;
        const unsigned low = high < 0x400 ? escaped_code(source.substr(at + 6)) - 0xDC00 : 0x400;
        const bool is_pair = low < 0x400;
        joined += source.substr(0, is_pair ? at : at + 2);
        joined += is_pair ? fmt::format("\\U{:08X}", 0x10000 + (high << 10U) + low) : "";
        source.remove_prefix(std::min(at + (is_pair ? 12 : 2), source.size()));
    }
    return joined.append(source);
}

std::string with_escapes_mended(std::string_view text) {
    std::string mended;
    for (std::size_t at = 0; (at = find_invalid_text(text)) != std::string_view::npos &&
                             (text[at] == '\xA0' || text[at] == '\x85');) {
        mended.append(text.substr(0, at)).append({'\xC2', text[at]});
        text.remove_prefix(at + 1);
    }
    return mended.append(text);
}

bool has_runaway_quote(std::string_view source, std::size_t indentation) {
    while (source.starts_with('&') || source.starts_with('!')) {
        source = trimmed(source.substr(std::min(source.find(' '), source.size())));
    }
    if (!source.starts_with('"') && !source.starts_with('\'')) {
        return false;
    }
    const char quote = source[0];
    for (std::size_t at = 1; at < source.size(); ++at) {
        if (quote == '"' ? source[at] == '\\' : source.substr(at, 2) == "''") {
            ++at;
        } else if (source[at] == quote) {
            return false;
        } else if (source[at] == '\n') {
            const std::string_view line = source.substr(at + 1, source.find('\n', at + 1) - at - 1);
            if (line.find_first_not_of(' ') <= indentation &&
                (line.find(": ") != std::string_view::npos || line.ends_with(':'))) {
                return true;
            }
        }
    }
    return true;
}

}  // namespace deckplan::runner
