#include "ship/input/offset_grid.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/text.hpp"
#include "ship/input/offset_scales.hpp"

namespace deckplan::ship {
namespace {

struct LabelledRow {
    const Tree* row;
    TableLabel corner;  // the heading of its label
    TableLabel label;
    std::vector<std::pair<TableLabel, std::size_t>> cells;  // each one's heading, and its place in the row
};

bool is_empty_cell(const Tree& cell) {
    return cell.is_null() || (cell.kind() == Tree::Kind::text && cell.text() == "-");
}

LabelledRow labelled(const Tree& row) {
    LabelledRow result{&row};
    const Tree* first = nullptr;
    for (std::size_t k = 0; k < row.keys().size(); ++k) {
        const auto heading = read_label(row.keys()[k]);
        if (heading && heading->number) {
            result.cells.emplace_back(*heading, k);
            continue;
        }
        // A table may give a station both its number and its x.
        const TableLabel corner = heading.value_or(TableLabel{});
        const bool is_pair = corner.axis != TableAxis::unknown && corner.axis == result.corner.axis;
        if (first != nullptr && !is_pair) {
            throw BadInput(
                row.location(),
                fmt::format(
                    R"(the heading {0} is no number; a grid has x down its first column and heights along its header. )"
                    R"(Rename it or leave it out with "columns", as in {{file: NAME, columns: {{{0}: ""}}}})",
                    in_quotes(row.keys()[k])));
        }
        if (first == nullptr || !corner.is_numbered || !corner.unit.empty()) {
            first = &row.children()[k];
            result.corner = corner;
        }
    }
    if (first == nullptr) {
        throw BadInput(row.location(), "this row has no x in its first column");
    }
    const auto label =
        first->kind() == Tree::Kind::text ? read_label(first->text()) : TableLabel{first->number()};
    if (!label || !label->number) {
        throw BadInput(first->location(),
                       fmt::format("this row starts with {}; it must be a number", in_words(*first)));
    }
    result.label = *label;
    return result;
}

/// By the key `rows`, or else by the words in the table.
TableAxis axis_of_rows(std::span<const LabelledRow> rows, const Tree& hull) {
    if (const Tree* stated = hull.find("rows")) {
        return stated->text() == "stations" ? TableAxis::stations : TableAxis::waterlines;
    }
    for (const LabelledRow& row : rows) {
        if (row.label.axis != TableAxis::unknown) {
            return row.label.axis;
        }
        for (const auto& [heading, place] : row.cells) {
            if (heading.axis != TableAxis::unknown) {
                return heading.axis == TableAxis::stations ? TableAxis::waterlines : TableAxis::stations;
            }
        }
    }
    return rows.empty() ? TableAxis::unknown : rows[0].corner.axis;
}

/// Whether the rows are labelled 0, 1, 2 and so on, perhaps with halves.
bool are_counted(std::span<const LabelledRow> rows) {
    const auto leaps = [](const LabelledRow& one, const LabelledRow& next) {
        return std::abs(one.label.number.value_or(0) - next.label.number.value_or(0)) > 1;
    };
    return rows.size() > 2 && rows[0].corner.unit.empty() && rows[1].label.unit.empty() &&
           std::ranges::adjacent_find(rows, leaps) == rows.end();
}

void check_proportions(std::span<const GridStation> stations, bool is_settled, const Location& where,
                       std::vector<InputProblem>& warnings) {
    double keel = geometry::infinity;
    double top = -geometry::infinity;
    for (const GridStation& station : stations) {
        keel = std::min(keel, station.cells.begin()->first);
        top = std::max(top, station.cells.rbegin()->first);
    }
    if (const double length = stations.back().x - stations.front().x; length > 0 && top - keel > length) {
        const std::string text = fmt::format(
            R"(this hull is {:g} m long and {:g} m deep; say with "rows: stations" or "rows: waterlines" )"
            R"(which way the table runs, or give a "station_spacing" if its stations are numbered)",
            length, top - keel);
        if (!is_settled) {
            throw BadInput(where, text);
        }
        warnings.push_back({where, text});
    }
}

}  // namespace

std::vector<GridStation> read_grid(const Tree& table, const Tree& hull, const FileAxes& file, int power,
                                   std::vector<InputProblem>& warnings) {
    if (file.axes[0].x == 0 || file.axes[2].z == 0) {
        throw BadInput(
            table.location(),
            R"(a grid runs along the ship and upright, so "axes" can only reverse those; "rows" says which way it is laid out)");
    }
    std::vector<LabelledRow> rows;
    std::ranges::transform(table.children(), std::back_inserter(rows), labelled);
    const TableAxis said = axis_of_rows(rows, hull);
    const bool is_transposed = said == TableAxis::waterlines;
    const TableAxis down = is_transposed ? TableAxis::waterlines : TableAxis::stations;
    const TableAxis across = is_transposed ? TableAxis::stations : TableAxis::waterlines;
    OffsetScales scales(hull, file.metres);

    std::vector<GridStation> stations;
    std::map<double, std::size_t> station_at;  // in a transposed table
    for (const LabelledRow& row : rows) {
        const Location& where = row.row->location();
        const double own = scales.position(down, row.label, row.corner, where);
        if (!is_transposed) {
            stations.push_back({file.to_ship(own, 0, 0).x, {}, where});
        }
        for (const auto& [heading, place] : row.cells) {
            const double other = scales.position(across, heading, {}, table.location());
            const geometry::Vector3 at =
                is_transposed ? file.to_ship(other, 0, own) : file.to_ship(own, 0, other);
            if (is_transposed && station_at.try_emplace(at.x, stations.size()).second) {
                stations.push_back({at.x, {}, where});
            }
            const Tree& cell = row.row->children()[place];
            if (is_empty_cell(cell)) {
                continue;
            }
            const std::string what =
                fmt::format("the cell at {} = {}", is_transposed ? 'x' : 'z', row.row->keys()[place]);
            const double value = scales.size(cell, "", power, what);
            if (value < 0) {
                throw BadInput(cell.location(), fmt::format("{} is {:g}; it must be 0 or more", what, value));
            }
            if (!(is_transposed ? stations[station_at[at.x]] : stations.back())
                     .cells.emplace(at.z, value)
                     .second) {
                throw BadInput(cell.location(),
                               fmt::format("two cells are for x = {:g} and z = {:g} m", at.x, at.z));
            }
        }
    }
    scales.check_units(table.location());
    if (!scales.has_spacing(down) && are_counted(rows) &&
        (rows[0].corner.is_numbered ||
         (scales.has_spacing(across) && rows[0].corner.axis == TableAxis::unknown))) {
        const char* noun = is_transposed ? "waterline" : "station";
        const std::string text = fmt::format(
            R"(the {0}s seem to be numbered; give the hull a "{0}_spacing", which is 1 m if the numbers are metres)",
            noun);
        if (scales.has_spacing(across)) {
            throw BadInput(table.location(), text);
        }
        warnings.push_back({table.location(), text});
    }

    std::erase_if(stations, [](const GridStation& station) { return station.cells.empty(); });
    // Two stations at one x make a step, so their order counts.
    if (!stations.empty() && stations.front().x > stations.back().x) {
        std::ranges::reverse(stations);
    }
    std::ranges::stable_sort(stations, {}, &GridStation::x);
    if (!stations.empty() && hull.find("rows") == nullptr) {
        check_proportions(stations, said != TableAxis::unknown, table.location(), warnings);
    }
    return stations;
}

}  // namespace deckplan::ship
