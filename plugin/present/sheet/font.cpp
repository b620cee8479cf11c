#include "present/sheet/font.hpp"

#include <algorithm>
#include <bit>

#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb/stb_truetype.h>

namespace deckplan::present {
namespace {

const stbtt_fontinfo& font() {
    static const stbtt_fontinfo parsed = [] {
        stbtt_fontinfo info{};
        stbtt_InitFont(&info, reinterpret_cast<const unsigned char*>(font_file.data()), 0);
        return info;
    }();
    return parsed;
}

/// Takes it off the front of the UTF-8 text.
char32_t take_letter(std::string_view& text) {
    const auto first = static_cast<unsigned char>(text[0]);
    const auto ones = static_cast<unsigned>(std::countl_one(first));
    const std::size_t size = std::clamp<std::size_t>(ones, 1, text.size());
    char32_t letter = first & (0x7FU >> ones);
    for (const char byte : text.substr(1, size - 1)) {
        letter = letter << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    text.remove_prefix(size);
    return letter;
}

Glyph glyph_of(char32_t letter) {
    const int index = stbtt_FindGlyphIndex(&font(), static_cast<int>(letter));
    int advance = 0;
    stbtt_GetGlyphHMetrics(&font(), index, &advance, nullptr);
    // Another font may stand in for a missing letter, and few are wider than an em.
    return {letter, index, index == 0 ? 1 : advance * double{stbtt_ScaleForMappingEmToPixels(&font(), 1)}};
}

}  // namespace

std::vector<Glyph> glyphs_of(std::string_view text) {
    std::vector<Glyph> glyphs;
    while (!text.empty()) {
        glyphs.push_back(glyph_of(take_letter(text)));
    }
    return glyphs;
}

double width_of(std::string_view text, double height) {
    double ems = 0;
    while (!text.empty()) {
        ems += glyph_of(take_letter(text)).width;
    }
    return ems * height / height_of_capitals;
}

std::string on_one_line(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(
        line, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    return line;
}

std::vector<std::string> wrapped(std::string_view text, double height, double width) {
    const std::string all = on_one_line(text);
    std::vector<std::string> lines;
    for (std::size_t start = 0; start < all.size();) {
        const std::size_t end = std::min(all.find(' ', start), all.size());
        const std::string word = all.substr(start, end - start);
        if (!lines.empty() && width_of(lines.back() + ' ' + word, height) <= width) {
            lines.back() += ' ' + word;
        } else {
            lines.push_back(word);
        }
        start = end + 1;
    }
    return lines;
}

std::string cut_to_width(std::string_view text, double height, double width) {
    std::string line = on_one_line(text);
    if (width_of(line, height) <= width) {
        return line;
    }
    std::string_view rest = line;
    std::size_t kept = 0;
    for (double used = width_of("…", height); !rest.empty() && used <= width;) {
        kept = line.size() - rest.size();
        used += glyph_of(take_letter(rest)).width * height / height_of_capitals;
    }
    return line.substr(0, kept) + "…";
}

}  // namespace deckplan::present
