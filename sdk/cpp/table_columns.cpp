#include "deckplan/table_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "deckplan/text.hpp"

namespace deckplan {
namespace {

constexpr std::size_t max_headings = 1000;

/// Headings that lists often have, and that are a letter or two from a column's name.
constexpr std::string_view ordinary_headings =
    "|no|pos|quality|mount|amount|account|country|prices|angle|cg|cg_z|cog_x|cog_y|share|space|stage|state|";

/// "Allowed decks" and "allowed_decks" are one name, and so are "Qty." and "qty".
std::string plain(std::string_view heading) {
    std::string name = lower_case(trimmed(heading));
    std::replace(name.begin(), name.end(), ' ', '_');
    std::replace(name.begin(), name.end(), '-', '_');
    return name.ends_with('.') ? name.substr(0, name.size() - 1) : name;
}

/// The columns that share a row with a heading.
std::unordered_set<const Field*> columns_beside(const std::string& heading, const Tree& rows,
                                                const TableColumns& columns) {
    std::unordered_set<const Field*> beside;
    for (const auto& row : rows.children()) {
        if (row.find(heading) != nullptr) {
            for (const auto& key : row.keys()) {
                beside.insert(columns.by_heading.at(key));
            }
        }
    }
    return beside;
}

/// The column that a heading may be a slip for, as in "clearence" or "Clearance [mm]".
/// Beside "vcg", though, "lcg" is another column and no slip.
const Field* near_miss(const std::string& heading, const Field& table,
                       const std::unordered_set<const Field*>& beside) {
    const std::string name = plain(heading.substr(0, heading.find_first_of("([")));
    if (ordinary_headings.find('|' + name + '|') != std::string_view::npos) {
        return nullptr;
    }
    for (const auto& column : table.fields) {
        std::vector<std::string> names = column.aliases;
        std::erase_if(names, [](const std::string& alias) { return alias.size() <= 3; });
        names.push_back(column.name);
        if (!column.unit.empty()) {
            names.push_back(column.name + "_" + column.unit);
        }
        if (!beside.contains(&column) && !suggestion(name, names).empty()) {
            return &column;
        }
    }
    return nullptr;
}

}  // namespace

const Field* column_named(const Field& table, const std::string& heading) {
    const std::string name = plain(heading);
    for (const auto& column : table.fields) {
        if (plain(column.name) == name) {
            return &column;
        }
    }
    for (const auto& column : table.fields) {
        for (const auto& alias : column.aliases) {
            if (plain(alias) == name) {
                return &column;
            }
        }
    }
    return nullptr;
}

TableColumns match_columns(const Tree& rows, const Field& table, const Location& where) {
    TableColumns result;
    std::unordered_set<const Field*> present;
    std::vector<std::pair<std::string, Location>> unknown;
    const std::string* keys_above = nullptr;
    for (const auto& row : rows.children()) {
        if (std::exchange(keys_above, row.keys().data()) == row.keys().data()) {
            continue;  // the two rows share their keys
        }
        for (std::size_t i = 0; i < row.keys().size(); ++i) {
            const std::string& heading = row.keys()[i];
            const auto [entry, is_new] = result.by_heading.try_emplace(heading);
            if (!is_new) {
                continue;
            }
            if (result.by_heading.size() > max_headings) {
                result.problems.push_back(
                    {where, fmt::format("a table may have {} columns at most", max_headings)});
                return result;
            }
            entry->second = column_named(table, heading);
            if (entry->second != nullptr) {
                present.insert(entry->second);
            } else if (!table.keeps_others || !heading.starts_with(own_prefix)) {
                // A cell without a column number is from a table file, which has its headings at the top.
                const Location& cell = row.children()[i].location();
                unknown.emplace_back(heading, cell.column != 0 ? cell : where);
            }
        }
    }

    for (const auto& [heading, location] : unknown) {
        const Field* meant = near_miss(heading, table, {});
        meant = meant != nullptr ? near_miss(heading, table, columns_beside(heading, rows, result)) : nullptr;
        const std::string fault =
            fmt::format("{} has no column {}", in_quotes(table.name), in_quotes(heading));
        if (parse_integer(heading) && location.column != 0) {
            // YAML reads {mass: 3,5} as a mass of 3 and a key 5.
            result.problems.push_back({location, fault + "; if it follows a decimal comma, write a point"});
        } else if (meant != nullptr) {
            const bool has_unit = !meant->unit.empty() && meant->unit != "1";
            result.problems.push_back(
                {location, fmt::format("{}; did you mean {}{}?", fault, in_quotes(meant->name),
                                       has_unit ? ", in " + meant->unit : "")});
            present.insert(meant);  // one message is enough
        } else {
            result.warnings.push_back(
                {location, fault + (table.keeps_others ? "; it is only carried through to the exports"
                                                       : "; it is ignored")});
        }
    }
    for (const auto& column : table.fields) {
        if (column.required && !result.by_heading.empty() && !present.contains(&column)) {
            const bool may_be_renamed = table.file && !unknown.empty() && where.column == 0;
            const std::string hint = fmt::format(
                "; if it has another heading, say so with {{file: FILE, columns: {{HEADING: {}}}}}",
                column.name);
            result.problems.push_back(
                {where, fmt::format("{} needs the column {}{}", in_quotes(table.name), in_quotes(column.name),
                                    may_be_renamed ? hint : "")});
        }
    }
    return result;
}

}  // namespace deckplan
