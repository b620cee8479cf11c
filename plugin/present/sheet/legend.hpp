// What a sheet's legend explains.
#pragma once

#include <functional>

#include "present/sheet/views.hpp"

namespace deckplan::present {

struct LegendEntry {
    std::string caption;
    std::function<void(const geometry::Box&, Marks&)> draw;  // a sample, in the box
};

/// Of the kinds of line and figure that the views have.
std::vector<LegendEntry> legend_of(const Scene& scene, std::span<const ViewContent> views);

}  // namespace deckplan::present
