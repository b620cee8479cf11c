// The strip at the right of a sheet: its verdict, particulars, legend, list of things and title block.
#pragma once

#include "present/sheet/views.hpp"

namespace deckplan::present {

inline constexpr double panel_width = 180;  // mm, which ISO 7200 gives a title block

/// Draws it in `area`, once the sheet has its paper and scale. False if a list had to be cut short.
bool add_panel(const Scene& scene, std::span<const ViewContent> views, const Tree& title_block,
               const geometry::Box& area, Sheet& sheet);

}  // namespace deckplan::present
