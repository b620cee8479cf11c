#include "ship/input/read_sections.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "ship/input/offset_grid.hpp"
#include "ship/input/offset_points.hpp"

namespace deckplan::ship {
namespace {

/// An empty cell between two others is open water, as above a bulb, if the hull does not go on at that height
/// towards the nearer end. A wide section with such a gap, like a transom, has just left a value out.
void fill_gaps(std::vector<GridStation>& rows) {
    std::set<double> heights;
    double widest = 0;
    for (const GridStation& row : rows) {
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
            const auto goes_on = [&](const GridStation& other) {
                return other.cells.contains(z) && other.cells.at(z) > 0;
            };
            if (std::ranges::none_of(beyond, goes_on) &&
                std::min(above->second, std::prev(above)->second) < widest / 2) {
                row->cells[z] = 0;
            }
        }
    }
}

}  // namespace

std::vector<Station> read_offsets(const Tree& hull, const FileAxes& file,
                                  std::vector<InputProblem>& warnings) {
    if (auto stations = read_offset_points(hull["offsets"], hull, file, warnings); !stations.empty()) {
        return stations;
    }
    auto rows = read_grid(hull["offsets"], hull, file, 1, warnings);
    fill_gaps(rows);
    std::vector<Station> stations;
    for (const GridStation& row : rows) {
        stations.push_back({row.x, {}});
        for (const auto& [z, half_breadth] : row.cells) {
            stations.back().offsets.push_back({z, half_breadth * file.metres});
        }
    }
    return stations;
}

std::vector<Station> read_bonjean(const Tree& hull, const FileAxes& file,
                                  std::vector<InputProblem>& warnings) {
    const auto rows = read_grid(hull["bonjean"], hull, file, 2, warnings);
    double largest = 0;
    std::set<double> heights;
    for (const GridStation& row : rows) {
        for (const auto& [z, area] : row.cells) {
            largest = std::max(largest, area);
            heights.insert(z);
        }
    }
    std::vector<Station> stations;
    for (const GridStation& row : rows) {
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
