// The strip at the right of a sheet: its verdict, particulars, legend and lists.
#pragma once

#include "present/sheet/title_block.hpp"
#include "present/sheet/views.hpp"

namespace deckplan::present {

inline constexpr double panel_width = title_width;

/// What had no room. Less is better.
struct PanelFit {
    std::size_t lines_missing = 0;
    bool is_abridged = false;  // it has the short list of things in place of the work lists

    auto operator<=>(const PanelFit&) const = default;
};

/// Draws it over the title block, once the sheet has its paper and scale.
PanelFit add_panel(const Scene& scene, std::span<const ViewContent> views, Sheet& sheet);

/// The first page gets only the scale bar and the verdict, beside its title block.
PanelFit add_panel_on_further_pages(const Scene& scene, std::span<const ViewContent> views, Sheet& sheet);

}  // namespace deckplan::present
