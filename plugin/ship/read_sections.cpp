#include "ship/read_sections.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "deckplan/text.hpp"

namespace deckplan::ship {
namespace {

using geometry::Vector3;

struct GridRow {
    double x;
    std::map<double, double> cells;  // by z, in the file's unit
    Location location;
};

GridRow read_grid_row(const Tree& row, const FileAxes& file) {
    GridRow result{.location = row.location()};
    std::vector<const Tree*> others;
    for (std::size_t k = 0; k < row.keys().size(); ++k) {
        const Tree& cell = row.children()[k];
        const std::string& heading = row.keys()[k];
        const auto z = parse_number(heading);
        if (!z) {
            if (!others.empty()) {
                throw BadInput(
                    row.location(),
                    fmt::format("the heading {} is no number; a grid has x down its first column and "
                                "heights along its header",
                                in_quotes(heading)));
            }
            others.push_back(&cell);
        } else if (!cell.is_null() && !(cell.kind() == Tree::Kind::text && cell.text() == "-")) {
            const double value = read_loose_number(cell, fmt::format("the cell at z = {}", heading));
            if (value < 0) {
                throw BadInput(
                    cell.location(),
                    fmt::format("the cell at z = {} is {:g}; it must be 0 or more", heading, value));
            }
            if (!result.cells.emplace(file.to_ship(0, 0, *z).z, value).second) {
                throw BadInput(cell.location(), fmt::format("two columns are for z = {:g}", *z));
            }
        }
    }
    if (others.empty()) {
        throw BadInput(row.location(), "this row has no x in its first column");
    }
    result.x = file.to_ship(read_loose_number(*others[0], "x"), 0, 0).x;
    return result;
}

/// From aft forward, without the rows that are empty.
std::vector<GridRow> read_grid(const Tree& table, const FileAxes& file) {
    if (file.axes[0].x == 0 || file.axes[2].z == 0) {
        throw BadInput(
            table.location(),
            R"(a grid's rows run along the ship and its columns upright, so "axes" can only reverse them)");
    }
    std::vector<GridRow> rows;
    for (const Tree& row : table.children()) {
        rows.push_back(read_grid_row(row, file));
    }
    std::erase_if(rows, [](const GridRow& row) { return row.cells.empty(); });
    // Two rows at one x make a step, so their order counts.
    if (!rows.empty() && rows.front().x > rows.back().x) {
        std::ranges::reverse(rows);
    }
    std::ranges::stable_sort(rows, {}, &GridRow::x);
    return rows;
}

/// An empty cell between two others is open water, as above a bulb, if the hull does not go on at that height
/// towards the nearer end. A wide section with such a gap, like a transom, has just left a value out.
void fill_gaps(std::vector<GridRow>& rows) {
    std::set<double> heights;
    double widest = 0;
    for (const GridRow& row : rows) {
        for (const auto& [z, half_breadth] : row.cells) {
            heights.insert(z);
            widest = std::max(widest, half_breadth);
        }
    }
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        const bool forward = 2 * row->x > rows.front().x + rows.back().x;
        const auto beyond = forward ? std::span(row + 1, rows.end()) : std::span(rows.begin(), row);
        for (const double z : heights) {
            const auto above = row->cells.lower_bound(z);
            if (above == row->cells.begin() || above == row->cells.end() || above->first == z) {
                continue;
            }
            const auto goes_on = [&](const GridRow& other) {
                return other.cells.contains(z) && other.cells.at(z) > 0;
            };
            if (std::ranges::none_of(beyond, goes_on) &&
                std::min(above->second, std::prev(above)->second) < widest / 2) {
                row->cells[z] = 0;
            }
        }
    }
}

/// The table's points in the ship's axes; none if it is a grid.
std::vector<Vector3> read_table_points(const Tree& table, const FileAxes& file) {
    const auto rows = table.children();
    const auto cell = [](const Tree& row, std::string_view name) -> const Tree* {
        const auto keys = row.keys();
        const auto key =
            std::ranges::find(keys, name, [](const std::string& given) { return lower_case(given); });
        return key == keys.end() ? nullptr : &row.children()[static_cast<std::size_t>(key - keys.begin())];
    };
    std::vector<double> values;
    if (rows.empty() || rows[0].kind() != Tree::Kind::map) {
        values = read_triples(table, R"("offsets")");
    } else if (std::ranges::any_of(rows, [&](const Tree& row) { return cell(row, "y") != nullptr; })) {
        for (const Tree& row : rows) {
            for (const char* name : {"x", "y", "z"}) {
                if (cell(row, "y") == nullptr) {
                    break;  // no hull there
                }
                if (cell(row, name) == nullptr) {
                    throw BadInput(row.location(), fmt::format(R"(this point has no "{}")", name));
                }
                values.push_back(read_loose_number(*cell(row, name), in_quotes(name)));
            }
        }
    }
    std::vector<Vector3> points;
    for (std::size_t k = 0; k < values.size(); k += 3) {
        points.push_back(file.to_ship(values[k], values[k + 1], values[k + 2]));
    }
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

std::vector<Station> stations_of(std::vector<Vector3> points, const Location& where) {
    if (std::ranges::any_of(points, [](const Vector3& point) { return point.y > 1e-3; })) {
        std::erase_if(points, [](const Vector3& point) { return point.y < -1e-3; });
    }
    std::ranges::sort(points, {}, &Vector3::x);
    std::vector<Station> stations;
    for (const Vector3& point : points) {
        if (stations.empty() || point.x > stations.back().x + 1e-4) {
            stations.push_back({point.x, {}});
        }
        stations.back().offsets.push_back({point.z, std::abs(point.y)});
    }
    for (Station& station : stations) {
        order_upward(station.offsets);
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

std::vector<Station> read_offsets(const Tree& table, const FileAxes& file) {
    if (auto points = read_table_points(table, file); !points.empty()) {
        return stations_of(std::move(points), table.location());
    }
    auto rows = read_grid(table, file);
    fill_gaps(rows);
    std::vector<Station> stations;
    for (const GridRow& row : rows) {
        stations.push_back({row.x, {}});
        for (const auto& [z, half_breadth] : row.cells) {
            stations.back().offsets.push_back({z, half_breadth * file.metres});
        }
    }
    return stations;
}

std::vector<Station> read_bonjean(const Tree& table, const FileAxes& file) {
    const auto rows = read_grid(table, file);
    double largest = 0;
    std::set<double> heights;
    for (const GridRow& row : rows) {
        for (const auto& [z, area] : row.cells) {
            largest = std::max(largest, area);
            heights.insert(z);
        }
    }
    std::vector<Station> stations;
    for (const GridRow& row : rows) {
        // A section starts from nothing at the height before its first: the baseline, or a step below the
        // table.
        const auto first = heights.find(row.cells.begin()->first);
        double z_below = first != heights.begin() ? *std::prev(first) : *first > 0 ? 0 : *first;
        if (z_below == *first && row.cells.begin()->second > 0) {
            z_below -= heights.size() > 1 ? *std::next(first) - *first : 1;
        }
        double area_below = 0;
        Station station{row.x, {}};
        for (const auto& [z, area] : row.cells) {
            if (area < area_below - 0.002 * largest) {
                throw BadInput(
                    row.location,
                    fmt::format("the area falls from {:g} to {:g} at a height of {:g} m; it must not fall",
                                area_below, area, z));
            }
            if (z > z_below) {
                const double half_breadth =
                    std::max(0.0, area - area_below) * file.metres * file.metres / (z - z_below) / 2;
                station.offsets.insert(station.offsets.end(), {{z_below, half_breadth}, {z, half_breadth}});
            }
            z_below = z;
            area_below = std::max(area, area_below);
        }
        if (!station.offsets.empty()) {
            stations.push_back(std::move(station));
        }
    }
    return stations;
}

}  // namespace deckplan::ship
