#include "readers/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/problem.hpp"
#include "deckplan/text.hpp"

namespace deckplan::runner {

std::string decode_text(std::string_view content, const std::string& file) {
    Location location = named_location(file);
    location.line = 1;
    if (content.starts_with("\xFF\xFE") || content.starts_with("\xFE\xFF")) {
        throw BadInput(location, "the file is UTF-16; save it as UTF-8");
    }
    if (content.starts_with("\xEF\xBB\xBF")) {
        content.remove_prefix(3);
    }
    std::string text;
    text.reserve(content.size());
    for (std::size_t i = 0; i < content.size(); ++i) {
        if (content[i] != '\n' || i == 0 || content[i - 1] != '\r') {
            text += content[i] == '\r' ? '\n' : content[i];
        }
    }
    if (const std::size_t at = find_invalid_text(text); at != std::string::npos) {
        location.line += static_cast<std::uint32_t>(std::count(text.data(), text.data() + at, '\n'));
        throw BadInput(location, fmt::format("the byte 0x{:02X} is not UTF-8 text; save the file as UTF-8",
                                             static_cast<unsigned char>(text[at])));
    }
    return text;
}

}  // namespace deckplan::runner
