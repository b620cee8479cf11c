#include "readers/tables/header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "deckplan/table_columns.hpp"
#include "deckplan/text.hpp"
#include "deckplan/units.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_heading = 200;  // bytes; every cell carries a copy

bool has_unit(const Field* column) {
    return column != nullptr && column->type == Field::Type::number && !column->unit.empty() &&
           column->unit != "1";
}

bool is_blank(const Tree& value) {
    return value.is_null() || trimmed(value.text()).empty();
}

Heading by_name(std::string text, const Field& table) {
    std::ranges::replace(text, '\n', ' ');
    if (const Field* column = column_named(table, text)) {
        return {column->name, column};
    }
    const auto [name, unit] = split_unit(text);
    const Field* column = column_named(table, name);
    // What follows a name without brackets is its unit only if it can be; "x_min" is not x.
    const bool bracketed = text.ends_with(')') || text.ends_with(']');
    if (column == nullptr ||
        (!bracketed && (!has_unit(column) ||
                        convert("1 " + unit, column->unit).fault.ends_with("turned into " + column->unit)))) {
        return {text};
    }
    return {column->name, column, has_unit(column) && unit != "-" ? unit : ""};
}

/// With the rank of its claim: by the option `columns`, by the column's own name, or by another.
std::pair<Heading, int> meaning_of(const std::string& text, const Reading& reading) {
    if (text.size() > max_heading) {
        return {{}, 0};
    }
    const Tree* mapping = reading.options.find("columns");
    const auto [bare, unit] = split_unit(text);
    for (std::size_t k = 0; mapping != nullptr && k < mapping->keys().size(); ++k) {
        const std::string from = lower_case(mapping->keys()[k]);
        if (from == lower_case(text) || from == lower_case(bare)) {
            const Tree& to = mapping->children()[k];
            Heading heading = is_blank(to) ? Heading{} : by_name(to.text(), reading.field);
            heading.unit = heading.unit.empty() && has_unit(heading.column) ? unit : heading.unit;
            return {heading, 2};
        }
    }
    Heading heading = by_name(text, reading.field);
    const bool is_own = lower_case(bare) == heading.name || lower_case(text) == heading.name;
    return {std::move(heading), is_own ? 1 : 0};
}

void check_unit(const Heading& heading, const Location& where) {
    if (heading.column == nullptr || heading.unit.empty()) {
        return;
    }
    if (const Conversion one = convert("1 " + heading.unit, heading.column->unit); !one.value) {
        throw BadInput(where, fmt::format("in the heading of {}, {}", in_quotes(heading.name), one.fault));
    }
}

void check_mapping(const Row& header, const Reading& reading) {
    const Tree* mapping = reading.options.find("columns");
    for (std::size_t k = 0; mapping != nullptr && k < mapping->keys().size(); ++k) {
        const Tree& to = mapping->children()[k];
        const std::string from = lower_case(mapping->keys()[k]);
        if (std::ranges::none_of(header.cells, [&](const Cell& cell) {
                return from == lower_case(cell.text) || from == lower_case(split_unit(cell.text).first);
            })) {
            throw BadInput(
                to.location(),
                fmt::format(
                    R"({} has no heading {}; "columns" goes from its headings to ours, as in {{Gewicht: mass}})",
                    in_quotes(reading.file), in_quotes(mapping->keys()[k])));
        }
        const bool is_kept = reading.field.keeps_others && !is_blank(to) && to.text().starts_with(own_prefix);
        if (!is_blank(to) && !is_kept && !reading.field.fields.empty() &&
            by_name(to.text(), reading.field).column == nullptr) {
            throw BadInput(
                to.location(),
                fmt::format("{} has no column {}{}", in_quotes(reading.field.name), in_words(to),
                            reading.field.keeps_others ? "; for a column of your own, write " +
                                                             in_quotes(std::string(own_prefix) + to.text())
                                                       : ""));
        }
    }
}

}  // namespace

std::size_t known_headings(const Row& row, const Reading& reading) {
    std::set<const Field*> known{nullptr};
    for (const Cell& cell : row.cells) {
        known.insert(meaning_of(cell.text, reading).first.column);
    }
    return known.size() - 1;
}

std::size_t find_header(const Sheet& sheet, const Reading& reading) {
    const auto rows = std::span(sheet.rows).first(std::min(sheet.rows.size(), rows_searched));
    std::vector<std::size_t> known(rows.size());
    std::ranges::transform(rows, known.begin(), [&](const Row& row) { return known_headings(row, reading); });
    if (const auto best = std::ranges::max_element(known); *best > 0) {
        return static_cast<std::size_t>(best - known.begin());
    }
    // The corner of a grid is often blank.
    const std::size_t fullest =
        std::ranges::max_element(rows, {}, [](const Row& row) { return row.cells.size(); })->cells.size();
    return static_cast<std::size_t>(
        std::ranges::find_if(
            rows, [&](const Row& row) { return row.cells.size() + (fullest > 2 ? 1 : 0) >= fullest; }) -
        rows.begin());
}

bool has_required_columns(const Sheet& sheet, const Reading& reading) {
    if (sheet.rows.empty()) {
        return false;
    }
    const Row& header = sheet.rows[find_header(sheet, reading)];
    return std::ranges::all_of(reading.field.fields, [&](const Field& column) {
        return !column.required || std::ranges::any_of(header.cells, [&](const Cell& cell) {
            return meaning_of(cell.text, reading).first.column == &column;
        });
    });
}

std::vector<Heading> read_headings(const Row& header, const Location& where, const Reading& reading) {
    check_mapping(header, reading);
    std::vector<Heading> headings(header.cells.back().column + 1);
    std::vector<int> ranks(headings.size());
    for (const Cell& cell : header.cells) {
        if (cell.text.size() > max_heading) {
            throw BadInput(where, fmt::format("a heading may have {} bytes at most", max_heading));
        }
        auto [heading, rank] = meaning_of(cell.text, reading);
        check_unit(heading, where);
        const auto rival = std::ranges::find(headings, heading.name, &Heading::name);
        if (!heading.name.empty() && rival != headings.end() && !reading.field.fields.empty()) {
            const auto at = static_cast<std::size_t>(rival - headings.begin());
            if (ranks[at] == rank && heading.column != nullptr) {
                throw BadInput(
                    where,
                    fmt::format(
                        R"({} appears twice, in columns {} and {}; take one out, or say which is meant in "columns")",
                        in_quotes(heading.name), at + 1, cell.column + 1));
            }
            if (heading.column != nullptr) {
                reading.note(
                    where, fmt::format("column {} is ignored, as another is {}",
                                       rank > ranks[at] ? at + 1 : cell.column + 1, in_quotes(heading.name)));
            }
            (rank > ranks[at] ? *rival : heading) = {};
        }
        headings[cell.column] = std::move(heading);
        ranks[cell.column] = rank;
    }
    return headings;
}

bool read_units(const Row& row, const Location& where, std::vector<Heading>& headings) {
    std::vector<std::pair<Heading*, std::string>> units;
    for (const Cell& cell : row.cells) {
        if (!cell.is_copy && cell.column < headings.size() && has_unit(headings[cell.column].column)) {
            const bool bracketed = cell.text.starts_with('[') || cell.text.starts_with('(');
            const std::string unit = bracketed ? split_unit(cell.text).second : cell.text;
            if (unit == "-") {
                continue;
            }
            if (!is_unit(unit)) {
                return false;
            }
            units.emplace_back(&headings[cell.column], unit);
        }
    }
    for (const auto& [heading, unit] : units) {
        const std::string above = std::exchange(heading->unit, unit);
        check_unit(*heading, where);
        if (!above.empty() && convert("1 " + above, unit).value != 1.0) {
            throw BadInput(where, fmt::format("{} is in {} here, but in {} in its heading",
                                              in_quotes(heading->name), unit, above));
        }
    }
    return !units.empty() ||
           std::ranges::all_of(row.cells, [](const Cell& cell) { return cell.text == "-"; });
}

}  // namespace deckplan::runner
