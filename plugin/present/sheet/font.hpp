// The one font of the sheets. It has the widths of Arial, which SVG and DXF readers may use in its place.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace deckplan::present {

/// Liberation Sans, as a TrueType file. The build makes it.
extern const std::string_view font_file;

/// Of its size, which is one em.
inline constexpr double height_of_capitals = 0.688;

struct Glyph {
    char32_t letter;
    int index;     // in the font; 0 if that lacks the letter
    double width;  // in ems
};

std::vector<Glyph> glyphs_of(std::string_view text);

/// In the unit of `height`, which is that of the capitals.
double width_of(std::string_view text, double height);

/// With spaces for line breaks and other control characters.
std::string on_one_line(std::string_view text);

/// Broken at spaces, so that each line is at most `width` wide if its words are.
std::vector<std::string> wrapped(std::string_view text, double height, double width);

/// On one line, and ending in "…" if it had to be cut to fit.
std::string cut_to_width(std::string_view text, double height, double width);

}  // namespace deckplan::present
