// The views of a sheet: a plan of each layer, and the ship's profile.
#pragma once

#include "present/sheet/sheet.hpp"

namespace deckplan::present {

/// A view in the ship's own metres, before it has a place on the paper.
struct ViewContent {
    std::string name;
    std::string remark;
    ViewKind kind = ViewKind::plan;
    geometry::Box window;  // all views have one range of x
    double z = 0;
    std::vector<geometry::Ring> hull;
    std::vector<Figure> figures;
};

/// The profile first, and then the decks from the highest down.
std::vector<ViewContent> contents_of(const Scene& scene);

/// Leaves out the part of the ship that is aft and forward of the plan's deck.
void crop_to_deck(ViewContent& plan);

/// The mm that a view takes around its window, for labels, its frame scale and its name.
inline constexpr geometry::Box view_margins{-14, -20, 12, 6.5};

/// Adds it with the lower left corner of its window at `corner`. Returns how many labels found no room.
std::size_t add_view(const Scene& scene, const ViewContent& content, geometry::Point corner, Sheet& sheet,
                     const geometry::Poll& poll);

}  // namespace deckplan::present
