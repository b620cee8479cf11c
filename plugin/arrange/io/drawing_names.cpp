#include "arrange/io/drawing_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "deckplan/text.hpp"

namespace deckplan::arrange {

std::vector<std::string> layer_names(std::span<const std::string> wanted) {
    std::set<std::string> taken{"0", "defpoints"};
    std::vector<std::string> names;
    for (const std::string& given : wanted) {
        std::string base(trimmed(given.substr(0, 200)));
        base.resize(std::min(base.size(), find_invalid_text(base)));
        std::ranges::replace_if(
            base,
            [](char letter) {
                return static_cast<unsigned char>(letter) < ' ' ||
                       std::string_view("<>/\\\":;?*|=,`^").find(letter) != std::string_view::npos;
            },
            '_');
        std::string name = base;
        for (int copy = 2; name.empty() || !taken.insert(lower_case(name)).second; ++copy) {
            name = fmt::format("{} ({})", base, copy);
        }
        names.push_back(name);
    }
    return names;
}

std::string name_digest(std::string_view name) {
    std::uint32_t hash = 2166136261U;  // FNV-1a
    for (const char letter : name) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 16777619U;
    }
    return fmt::format("{:08x}", hash);
}

std::string block_name(std::size_t index, std::string_view item) {
    std::string words = "_";
    for (const char letter : item.substr(0, 40)) {
        if ((letter >= '0' && letter <= '9') || (letter >= 'A' && letter <= 'Z') ||
            (letter >= 'a' && letter <= 'z')) {
            words += letter;
        } else if (!words.ends_with('_')) {
            words += '_';
        }
    }
    return fmt::format("ITEM_{}{}{}{}", index + 1, words, words.ends_with('_') ? "" : "_", name_digest(item));
}

std::optional<BlockKey> read_block_name(std::string_view block) {
    constexpr std::string_view prefix = "item_";
    const std::string name = lower_case(block);
    const std::size_t after_number = name.find('_', prefix.size());
    if (!name.starts_with(prefix) || after_number == std::string::npos) {
        return std::nullopt;
    }
    const auto number = parse_integer(name.substr(prefix.size(), after_number - prefix.size()));
    if (!number || *number < 1) {
        return std::nullopt;
    }
    return BlockKey{static_cast<std::size_t>(*number - 1), name.substr(name.rfind('_') + 1)};
}

}  // namespace deckplan::arrange
