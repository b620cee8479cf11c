// The title block of a sheet, and the scale bar over it.
#pragma once

#include "present/sheet/sheet.hpp"

namespace deckplan::present {

inline constexpr double title_width = 180;  // mm, from ISO 7200
inline constexpr double title_height = 46;

/// `given` has what the user has filled in, and `corner` is the lower left one.
void add_title_block(const Scene& scene, const Tree& given, geometry::Point corner, Sheet& sheet);

void add_scale_bar(geometry::Point start, Sheet& sheet);

}  // namespace deckplan::present
