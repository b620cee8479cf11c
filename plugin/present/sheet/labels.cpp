#include "present/sheet/labels.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/shapes/ring_measures.hpp"
#include "present/sheet/font.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr double cell_size = 0.25;   // mm
constexpr double padding = 0.35;     // mm between a label and the edge of its figure
constexpr double line_pitch = 1.55;  // in the heights of letters; it is more than a text's bounds take
constexpr std::size_t most_name_lines = 3;
constexpr int leader_directions = 16;

std::size_t cells_in(double length) {
    return static_cast<std::size_t>(std::max(length, 0.0) / cell_size);
}

bool holds(const Figure& figure, Point point) {
    const auto around = std::ranges::count_if(
        figure.rings, [&](const auto& ring) { return geometry::encloses(ring, point); });
    return figure.rings.empty() ? norm(point - figure.centre) <= figure.radius : around % 2 == 1;
}

bool holds(const Figure& figure, const Box& box) {
    const auto is_in_box = [&](Point corner) { return box.nearest_to(corner) == corner; };
    return std::ranges::all_of(geometry::ring_of(box), [&](Point corner) { return holds(figure, corner); }) &&
           holds(figure, box.centre()) && std::ranges::none_of(figure.rings, [&](const auto& ring) {
               return std::ranges::any_of(ring, is_in_box);
           });
}

/// A point that is well inside it or, failing that, on its outline.
Point middle_of(const Figure& figure) {
    const Point middle =
        figure.label_room.empty() ? figure.bounds().centre() : geometry::centroid_of(figure.label_room);
    return figure.rings.empty() || holds(figure, middle) ? middle
                                                         : (figure.rings[0][0] + figure.rings[0][1]) * 0.5;
}

/// One under the other, centred on the point.
std::vector<Text> stacked(std::vector<Text> lines, Point middle, bool is_upright) {
    double above = 0;
    for (const Text& line : lines) {
        above += line_pitch * line.height / 2;
    }
    for (Text& line : lines) {
        const double baseline = above - (line_pitch + 0.9) / 2 * line.height;
        line.at = middle + (is_upright ? Point{-baseline, 0} : Point{0, baseline});
        line.align = Align::centre;
        line.is_upright = is_upright;
        above -= line_pitch * line.height;
    }
    return lines;
}

}  // namespace

Labeller::Labeller(const Box& frame)
    : frame_(frame),
      columns_(cells_in(frame.length()) + 1),
      cells_(columns_ * (cells_in(frame.width()) + 1)) {}

template <class Visit>
bool Labeller::any_cell(const Box& box, const Visit& visit) {
    const Box part = box.cut_to(frame_);
    if (part.length() < 0 || part.width() < 0) {
        return false;
    }
    for (std::size_t row = cells_in(part.y0 - frame_.y0); row <= cells_in(part.y1 - frame_.y0); ++row) {
        for (std::size_t column = cells_in(part.x0 - frame_.x0); column <= cells_in(part.x1 - frame_.x0);
             ++column) {
            if (visit(cells_[row * columns_ + column])) {
                return true;
            }
        }
    }
    return false;
}

template <class Visit>
bool Labeller::any_cell(Point from, Point to, const Visit& visit) {
    const std::size_t steps = cells_in(norm(to - from)) + 1;
    for (std::size_t step = 0; step <= steps; ++step) {
        if (any_cell(
                Box{}.joined(from + (to - from) * (static_cast<double>(step) / static_cast<double>(steps))),
                visit)) {
            return true;
        }
    }
    return false;
}

void Labeller::take(const Box& box, Taken by) {
    any_cell(box, [&](std::uint8_t& cell) { return (cell |= by) == 0; });
}

bool Labeller::is_taken(const Box& box, unsigned by) {
    return !frame_.contains(box) || any_cell(box, [&](std::uint8_t cell) { return (cell & by) != 0; });
}

void Labeller::keep_off(const Figure& figure) {
    take(figure.bounds(), by_figure);
}

void Labeller::keep_off(std::span<const geometry::Ring> rings) {
    for (const geometry::Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            any_cell(ring[k], ring[(k + 1) % ring.size()],
                     [](std::uint8_t& cell) { return (cell |= by_line) == 0; });
        }
    }
}

std::vector<Text> Labeller::inside(const Figure& figure, const std::string& tag, double tag_height,
                                   const std::string& name) {
    const Box room = figure.label_room.empty() ? figure.bounds() : geometry::bounds_of(figure.label_room);
    for (const bool is_upright : {false, true}) {
        std::vector<Text> lines;
        for (std::string& line :
             wrapped(name, letters::small, (is_upright ? room.width() : room.length()) - 3 * padding)) {
            lines.push_back({.text = std::move(line), .height = letters::small});
        }
        if (lines.size() > most_name_lines) {
            continue;
        }
        if (!tag.empty()) {
            lines.insert(lines.begin(), {.text = on_one_line(tag), .height = tag_height});
        }
        // A thing's label is in its middle, and covers the lines behind it. That of an area may move aside.
        const bool is_thing = figure.role == Role::thing;
        constexpr std::array<Point, 7> shifts{
            {{0, 0}, {0, 0.15}, {0, -0.15}, {0, 0.3}, {0, -0.3}, {0.25, 0.15}, {-0.25, 0.15}}};
        for (const Point& shift : std::span(shifts).first(is_thing ? 1 : shifts.size())) {
            lines = stacked(std::move(lines),
                            middle_of(figure) + Point{shift.x * room.length(), shift.y * room.width()},
                            is_upright);
            if (std::ranges::all_of(lines, [&](const Text& line) {
                    return holds(figure, line.bounds().grown(padding)) &&
                           !is_taken(line.bounds(),
                                     by_text | by_leader | (is_thing ? 0 : by_figure | by_line));
                })) {
                for (const Text& line : lines) {
                    take(line.bounds(), by_text);
                }
                return lines;
            }
        }
    }
    return {};
}

std::optional<Text> Labeller::outside(const Figure& figure, Text label, double reach, Marks& marks,
                                      bool may_cross_text) {
    constexpr double first_gap = 1.5;    // mm from the figure
    constexpr double crossing_cost = 2;  // a leader may be so many times as long, to cross no other
    const Point middle = middle_of(figure);
    const Box own = figure.bounds();
    label.at = {};
    label.is_masked = true;
    const Box size = label.bounds();
    struct Place {
        Box box;
        Point start;  // of its leader
        double gap;
        bool crosses;
    };
    std::optional<Place> best;
    for (int ring = 0;; ++ring) {
        const double gap = first_gap + 10 * (std::pow(1.1, ring) - 1);  // ever larger steps, from 1 mm
        if (gap > reach || (best && (!best->crosses || gap > crossing_cost * best->gap))) {
            break;
        }
        for (int turn = 0; turn < leader_directions && (!best || best->crosses); ++turn) {
            // Slanting leaders come first, as they are not taken for edges.
            const Point way = geometry::Pose::turned(
                                  45 + 90 * (turn % 4) +
                                  std::array{0.0, 22.5, -22.5, 45.0}.at(static_cast<std::size_t>(turn / 4)))
                                  .ahead;
            const bool is_compact = holds(figure, own.centre()) && std::max(own.length(), own.width()) < 30;
            const Point edge = is_compact ? own.nearest_to(middle + way * 30) : middle;
            const Point end = edge + way * gap;
            const auto side = [](double along) { return std::clamp(3 * along, -1.0, 1.0) / 2; };
            const Box box = Box::around(end + Point{side(way.x) * size.length(), side(way.y) * size.width()},
                                        size.length(), size.width());
            if (is_taken(box.grown(padding), by_text | by_line | by_leader | by_figure)) {
                continue;
            }
            // The leader starts just inside the figure, clear of any label there.
            const Point inward =
                edge + (middle - edge) * std::min(1.0, 0.9 / std::max(norm(middle - edge), 1e-9));
            const Point start = holds(figure, inward) ? inward : middle;
            unsigned met = 0;
            any_cell(start, box.nearest_to(start),
                     [&](std::uint8_t cell) { return ((met |= cell) & by_text) != 0; });
            if (((met & by_text) == 0 || may_cross_text) && (!best || (met & by_leader) == 0)) {
                best = {box, start, gap, (met & by_leader) != 0};
            }
        }
    }
    if (!best) {
        return std::nullopt;
    }
    const Point end = best->box.nearest_to(best->start);
    any_cell(best->start, end, [](std::uint8_t& cell) { return (cell |= by_leader) == 0; });
    take(best->box, by_text);
    constexpr double dot_radius = 0.25;
    marks.line(best->start, end, {pen::fine, label.colour});
    marks.paths.push_back({{{best->start}}, {pen::fine, label.colour}, true, label.colour, dot_radius});
    label.at = {best->box.x0 - size.x0, best->box.y0 - size.y0};
    return label;
}

}  // namespace deckplan::present
