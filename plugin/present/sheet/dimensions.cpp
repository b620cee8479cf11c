#include "present/sheet/dimensions.hpp"

#include <algorithm>

#include "present/scene/ship_notes.hpp"
#include "present/sheet/font.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr double chain_beside = 3.2;  // mm from the window
constexpr double tick = 0.7;          // mm to each side of the chain

/// `stops` ascend, in metres from the start of the window. One that leaves no room for a figure is passed
/// over. `start` is where the chain would have 0.
void add_chain(std::span<const double> stops, Point start, bool is_upright, double per_metre, Marks& marks) {
    const auto has_room = [&](double from, double to) {
        return width_of(millimetres(to - from), letters::small) + 2 * tick < (to - from) * per_metre;
    };
    const Point along = is_upright ? Point{0, 1} : Point{1, 0};
    const Point outward = is_upright ? Point{1, 0} : Point{0, 1};
    const auto on_paper = [&](double stop) { return start + along * (stop * per_metre); };
    if (!has_room(stops.front(), stops.back())) {
        return;
    }
    std::vector<double> kept{stops.front()};
    for (const double stop : stops.subspan(1)) {
        if (has_room(kept.back(), stop) && (stop == stops.back() || has_room(stop, stops.back()))) {
            // A figure reads from below or from the right, and stands on the outer side of the line.
            const double lift = is_upright ? tick + letters::small : tick;
            marks.texts.push_back({on_paper((kept.back() + stop) / 2) + outward * lift,
                                   millimetres(stop - kept.back()), letters::small, Align::centre,
                                   is_upright});
            kept.push_back(stop);
        }
    }
    Path lines{{{on_paper(kept.front()), on_paper(kept.back())}}, {pen::fine}, false};
    for (const double stop : kept) {
        const Point at = on_paper(stop);
        lines.rings.push_back({at - outward * (chain_beside - 1), at + outward * tick});
        lines.rings.push_back({at - Point{tick, tick}, at + Point{tick, tick}});
    }
    marks.paths.push_back(std::move(lines));
}

}  // namespace

Marks dimensions_of(const ViewContent& plan, const Box& window, double per_metre) {
    Marks marks;
    const auto floor = std::ranges::find(plan.figures, Role::floor, &Figure::role);
    if (floor == plan.figures.end()) {
        return marks;
    }
    const Box deck = floor->bounds();
    std::vector along{deck.x0 - plan.window.x0, deck.x1 - plan.window.x0};
    for (const Figure& figure : plan.figures) {
        const Box box = figure.bounds();
        const bool is_inside = box.x0 > deck.x0 && box.x1 < deck.x1;
        if (figure.role == Role::wall && box.width() > 4 * box.length() && is_inside) {
            along.push_back(box.centre().x - plan.window.x0);
        }
    }
    std::ranges::sort(along);
    add_chain(along, {window.x0, window.y1 + chain_beside}, false, per_metre, marks);

    std::vector across{deck.y0 - plan.window.y0, deck.y1 - plan.window.y0};
    if (deck.y0 < 0 && deck.y1 > 0) {
        across.insert(across.begin() + 1, -plan.window.y0);
    }
    add_chain(across, {window.x1 + chain_beside + 2, window.y0}, true, per_metre, marks);
    return marks;
}

}  // namespace deckplan::present
