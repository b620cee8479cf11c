#include "ship/input/offset_points.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"
#include "geometry/shapes/polygon.hpp"
#include "ship/input/offset_scales.hpp"

namespace deckplan::ship {
namespace {

using geometry::Vector3;

constexpr double on_centreline = 1e-3;  // m

/// The unit in a heading for half-breadths, which may be empty; nothing for any other heading.
std::optional<std::string> breadth_unit(const std::string& heading) {
    auto [name, unit] = split_unit(lower_case(heading));
    std::erase_if(name, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return name == "y" || name == "halfbreadth" || name == "hb" ? std::optional(unit) : std::nullopt;
}

/// The cell that gives a point's x or its z. A length wins over a number.
double position_in(const Tree& row, TableAxis axis, OffsetScales& scales) {
    const Tree* cell = nullptr;
    TableLabel heading;
    for (std::size_t k = 0; k < row.keys().size(); ++k) {
        const auto one = read_label(row.keys()[k]);
        if (one && one->axis == axis && !one->number && (cell == nullptr || !one->is_numbered)) {
            cell = &row.children()[k];
            heading = *one;
        }
    }
    const char* name = axis == TableAxis::stations ? "x" : "z";
    if (cell == nullptr) {
        throw BadInput(row.location(), fmt::format(R"(this point has no "{}")", name));
    }
    auto label = cell->kind() == Tree::Kind::text ? read_label(cell->text()) : TableLabel{cell->number()};
    if (!label || !label->number) {
        throw BadInput(cell->location(),
                       fmt::format(R"("{}" is {}; it must be a number)", name, in_words(*cell)));
    }
    label->is_numbered = label->is_numbered || heading.is_numbered;
    return scales.position(axis, *label, heading, row.location());
}

/// In the ship's axes, and in the table's order.
std::vector<Vector3> read_table_points(const Tree& table, const Tree& hull, const FileAxes& file) {
    const auto rows = table.children();
    OffsetScales scales(hull, file.metres);
    std::vector<Vector3> points;
    if (rows.empty() || rows[0].kind() != Tree::Kind::map) {
        const auto values = read_triples(table, R"("offsets")");
        for (std::size_t k = 0; k < values.size(); k += 3) {
            points.push_back(file.to_ship(
                scales.position(TableAxis::stations, {values[k]}, {}, table.location()), values[k + 1],
                scales.position(TableAxis::waterlines, {values[k + 2]}, {}, table.location())));
        }
        return points;
    }
    // A row without a half-breadth says that there is no hull there.
    for (const Tree& row : rows) {
        for (std::size_t k = 0; k < row.keys().size(); ++k) {
            if (const auto unit = breadth_unit(row.keys()[k])) {
                const double x = position_in(row, TableAxis::stations, scales);
                const double y = scales.size(row.children()[k], *unit, 1, R"("y")");
                points.push_back(file.to_ship(x, y, position_in(row, TableAxis::waterlines, scales)));
            }
        }
    }
    scales.check_units(table.location());
    return points;
}

/// Offsets at one height, as on a flat bottom or a step, run from the section below to that above.
void order_upward(std::vector<Offset>& offsets) {
    std::ranges::sort(offsets, {},
                      [](const Offset& offset) { return std::pair(offset.z, offset.half_breadth); });
    double below = 0;
    for (auto first = offsets.begin(); first != offsets.end();) {
        const auto end =
            std::find_if(first, offsets.end(), [&](const Offset& offset) { return offset.z > first->z; });
        if (2 * below > first->half_breadth + (end - 1)->half_breadth) {
            std::reverse(first, end);
        }
        below = (end - 1)->half_breadth;
        first = end;
    }
}

/// The offsets from the centreline, around the hull and up to the deck, if their order is that of a section
/// that does not cross itself. They may be listed either way round, or as a closed loop.
std::optional<std::vector<Offset>> as_contour(std::vector<Offset> offsets) {
    const auto ring_of = [&] {
        geometry::Ring ring{{0, offsets.front().z}};
        for (const Offset& offset : offsets) {
            ring.push_back({offset.half_breadth, offset.z});
        }
        ring.push_back({0, offsets.back().z});
        return ring;
    };
    if (geometry::signed_area(ring_of()) < 0) {
        std::ranges::reverse(offsets);
    }
    const auto inner_top = [](const Offset& offset) { return std::pair(-offset.z, offset.half_breadth); };
    if (offsets.size() > 3 && inner_top(offsets.front()) == inner_top(offsets.back())) {
        offsets.pop_back();
        std::ranges::rotate(offsets, std::ranges::min_element(offsets, {}, inner_top));
        offsets.push_back(offsets.front());
    }
    const auto [keel, top] = std::ranges::minmax(offsets, {}, &Offset::z);
    const bool ends_on_deck =
        offsets.back().z >= top.z - 0.02 * (top.z - keel.z) || offsets.back().half_breadth <= on_centreline;
    return ends_on_deck && !geometry::self_crossing(ring_of()) ? std::optional(std::move(offsets))
                                                               : std::nullopt;
}

/// Whether the breadth goes far out, in and out again on the way up, as when two hulls are taken for one.
bool zigzags(std::span<const Offset> offsets) {
    const double far = 0.2 * std::ranges::max(offsets, {}, &Offset::half_breadth).half_breadth;
    double widest = 0;
    double waist = geometry::infinity;
    for (const Offset& offset : offsets) {
        if (offset.half_breadth > waist + far) {
            return true;
        }
        widest = std::max(widest, offset.half_breadth);
        waist = offset.half_breadth < widest - far ? std::min(waist, offset.half_breadth) : waist;
    }
    return false;
}

std::vector<Station> stations_of(std::vector<Vector3> points, const Location& where) {
    if (std::ranges::any_of(points, [](const Vector3& point) { return point.y > on_centreline; })) {
        std::erase_if(points, [](const Vector3& point) { return point.y < -on_centreline; });
    }
    std::vector<double> xs;
    std::ranges::transform(points, std::back_inserter(xs), &Vector3::x);
    std::ranges::sort(xs);
    std::vector<Station> stations;
    for (const double x : xs) {
        if (stations.empty() || x > stations.back().x + 1e-4) {
            stations.push_back({x, {}});
        }
    }
    for (const Vector3& point : points) {
        std::prev(std::ranges::upper_bound(stations, point.x, {}, &Station::x))
            ->offsets.push_back({point.z, std::abs(point.y)});
    }
    for (const Station& station : stations) {
        if (station.offsets.size() == 1 && &station != &stations.front() && &station != &stations.back()) {
            throw BadInput(
                where,
                fmt::format(
                    "only one point has x = {:g} m; points must lie on stations, with two or more at each x",
                    station.x));
        }
    }
    return stations;
}

}  // namespace

std::vector<Station> read_offset_points(const Tree& table, const Tree& hull, const FileAxes& file,
                                        std::vector<InputProblem>& warnings) {
    std::vector<Station> stations = stations_of(read_table_points(table, hull, file), table.location());
    std::vector<Station> in_order = stations;
    std::optional<double> out_of_order;  // x
    bool has_contours = false;
    std::size_t zigzagging = 0;
    for (std::size_t k = 0; k < stations.size(); ++k) {
        const auto& given = in_order[k].offsets;
        order_upward(stations[k].offsets);
        zigzagging += zigzags(stations[k].offsets) ? 1 : 0;
        if (std::ranges::is_sorted(given, {}, &Offset::z) ||
            std::ranges::is_sorted(given, std::greater(), &Offset::z)) {
            in_order[k] = stations[k];
        } else if (auto contour = as_contour(given)) {
            in_order[k].offsets = std::move(*contour);
            has_contours = true;
        } else {
            out_of_order = stations[k].x;
        }
    }
    if (has_contours && !out_of_order) {
        return in_order;
    }
    if (has_contours || 2 * zigzagging > stations.size()) {
        warnings.push_back({table.location(),
                            fmt::format("the points{} do not run in order around their section, so all are "
                                        "taken as one hull from the keel up; for "
                                        "twin hulls or a tunnel, list each station from the centreline, down "
                                        "around the keel and up to the deck",
                                        out_of_order ? fmt::format(" at x = {:g} m", *out_of_order) : "")});
    }
    return stations;
}

}  // namespace deckplan::ship
