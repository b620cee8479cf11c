#include "readers/tables/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"
#include "readers/tables/cells.hpp"
#include "readers/tables/header.hpp"
#include "readers/tables/numbers.hpp"

namespace deckplan::runner {
namespace {

/// The unit of each column, if the row has nothing but units.
std::vector<std::string> units_in(const Row& row) {
    std::vector<std::string> units(row.cells.back().column + 1);
    for (const Cell& cell : row.cells) {
        const bool bracketed = cell.text.starts_with('[') || cell.text.starts_with('(');
        const std::string unit = bracketed ? split_unit(cell.text).second : cell.text;
        if (unit != "-" && !is_unit(unit)) {
            return {};
        }
        units[cell.column] = unit == "-" ? "" : unit;
    }
    return units;
}

/// A zero above the first column only fills the corner. Any other number there means that the header is
/// missing.
void clear_corner(std::span<const Row> rows, std::vector<Heading>& headings, const Reading& reading) {
    const Cell& corner = rows[0].cells[0];
    const auto number = parse_number(headings[corner.column].name);
    if (!number || rows.size() < 2 || rows[1].cells[0].column != corner.column) {
        return;
    }
    const Location where{named_location(reading.file).file, rows[0].line};
    const auto is_same_x = [](const Row& one, const Row& next) {
        return one.cells[0].text == next.cells[0].text;
    };
    const bool may_be_points =
        rows[0].cells.size() == 3 && std::ranges::adjacent_find(rows.subspan(1), is_same_x) != rows.end();
    if (*number != 0 || may_be_points) {
        throw BadInput(
            where,
            R"(the first row holds numbers alone; put a header above it, as in "x,y,z" for points, or "x,0,1,2" for a grid)");
    }
    if (!is_same_x(rows[0], rows[1])) {
        reading.note(
            where,
            R"(this row is taken as the header, with a 0 in its corner; write "x" there to confirm it)");
    }
    headings[corner.column].name = "";
}

}  // namespace

Tree read_grid(Sheet sheet, const Reading& reading) {
    const Location file = named_location(reading.file);
    const auto at = [&](const Row& row) { return Location{file.file, row.line}; };
    const auto rows = std::span(sheet.rows).subspan(find_header(sheet, reading));
    const Row& header = rows[0];
    std::vector<Heading> headings = read_headings(header, at(header), reading);
    NumberStyle style(reading);
    for (const Row& row : rows) {
        for (const Cell& cell : row.cells) {
            if (cell.kind == Cell::Kind::text) {
                style.learn(cell.text, at(row));
            }
        }
    }
    style.settle(sheet.delimiter);
    const auto plain = [&](const Cell& cell, const Row& row) {
        refuse_unless_value(cell, fmt::format("column {}", cell.column + 1), at(row));
        return cell.kind == Cell::Kind::text ? style.plain(cell.text)
                                             : with_shown_unit(cell, sheet.labels[cell.label]);
    };
    std::set<std::uint32_t> ignored;
    for (const Cell& cell : header.cells) {
        std::string& name = headings[cell.column].name;
        if (name.empty()) {
            ignored.insert(cell.column);
        }
        name = name == cell.text ? plain(cell, header) : name;
    }
    const std::vector<std::string> units = rows.size() > 1 ? units_in(rows[1]) : std::vector<std::string>();
    clear_corner(rows, headings, reading);
    const auto body = rows.subspan(units.empty() ? 1 : 2);
    tell_of_unseen_rows(body, reading);

    Tree table = Tree::list();
    table.set_location(at(header));
    for (const Row& row : body) {
        if (row.width != 0 && (row.width < headings.size() || row.cells.back().column >= header.width)) {
            throw BadInput(at(row), fmt::format("this row has {} cells, but the header has {}", row.width,
                                                header.width));
        }
        Tree made = Tree::map();
        made.set_location(at(row));
        for (const Cell& cell : row.cells) {
            if (ignored.contains(cell.column)) {
                continue;
            }
            const std::string name = cell.column < headings.size() ? headings[cell.column].name : "";
            if (name.empty() && cell.column + 1 != header.cells[0].column &&
                cell.column != header.cells[0].column) {
                throw BadInput(at(row), fmt::format("column {} holds {}, but has no heading", cell.column + 1,
                                                    in_quotes(cell.text)));
            }
            if (made.find(name) != nullptr) {
                throw BadInput(at(header), in_quotes(name) + " appears twice");
            }
            const std::string text = plain(cell, row);
            const bool takes_unit =
                cell.column < units.size() && !units[cell.column].empty() && parse_number(text);
            Tree value(takes_unit ? text + ' ' + units[cell.column] : text);
            value.set_location(at(row));
            made.add(name, std::move(value));
        }
        table.append(std::move(made));
    }
    return table;
}

}  // namespace deckplan::runner
